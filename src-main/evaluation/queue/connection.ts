import { isIP } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { Redis, type RedisOptions } from 'ioredis'
import { InputError, messageOf } from '#shared/problems.ts'
import { PASSWORD_VARIABLE, type RedisAddress } from './address.ts'

const FIRST_ANSWER_MILLISECONDS = 8000
/** A connection that owes an answer for this long is dead, though nothing closed it. */
const SILENCE_MILLISECONDS = 30_000
const FAREWELL_MILLISECONDS = 1500

/** A connection that comes back by itself, and holds commands meanwhile. */
export function connect(address: RedisAddress, options: RedisOptions = {}): Redis {
  const { host, port, database, username, password, isSecure, authority } = address
  const redis = new Redis({
    ...{ host, port, username, password, db: database },
    tls: isSecure ? { ca: authority, servername: isIP(host) ? undefined : host } : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(100 * tries, 1000),
    keepAlive: 10_000,
    socketTimeout: SILENCE_MILLISECONDS,
    disconnectTimeout: 200,
    ...(options as object),
  })
  // Unheard, ioredis would print each error, with the command that held the password.
  return redis.on('error', () => {})
}

export function describeFault(address: RedisAddress, error: unknown): string {
  const { shown, password, isSecure } = address
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? ''
  const said = messageOf(error) || code
  if (/WRONGPASS|NOAUTH|invalid password/.test(said))
    return password
      ? `Redis at ${shown} refused the password.`
      : `Redis at ${shown} needs a password. Give one, or set ${PASSWORD_VARIABLE}.`
  const cause = (password ? said.replaceAll(password, '***') : said).replace(/\.$/, '')
  if (/CERT|SIGNATURE/.test(code))
    return `The certificate of Redis at ${shown} is not trusted: ${cause.split(';')[0]}. Check the CA file and the host's name.`
  const hint = /ECONNRESET|ETIMEDOUT|closed|no answer|SSL/.test(said)
    ? ` If it ${isSecure ? 'has no TLS, write redis' : 'needs TLS, write rediss'}://.`
    : ''
  return `Cannot use Redis at ${shown}: ${cause}.${hint}`
}

/** Connects once, with no second try. Throws an `InputError` that says what is wrong. */
export async function withConnection<Result>(
  address: RedisAddress,
  work: (redis: Redis) => Promise<Result>,
): Promise<Result> {
  const redis = connect(address, { lazyConnect: true, retryStrategy: () => null })
  let timer: NodeJS.Timeout | undefined
  const fault = new Promise<never>((_, reject) => {
    redis.once('error', reject)
    timer = setTimeout(() => reject(new Error('it gave no answer')), FIRST_ANSWER_MILLISECONDS)
  })
  try {
    return await Promise.race([fault, redis.connect().then(() => work(redis))])
  } catch (error) {
    throw new InputError(describeFault(address, error))
  } finally {
    clearTimeout(timer)
    redis.disconnect()
  }
}

/** Tidying up must not hang on a Redis that is down. What is left then expires. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => {}), sleep(FAREWELL_MILLISECONDS, undefined, { ref: false })])
}
