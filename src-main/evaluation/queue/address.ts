// Where Redis is. No message here repeats what the user typed, since it may hold a password.
import { X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { InputError } from '#shared/problems.ts'

export const PASSWORD_VARIABLE = 'CULTIVAR_REDIS_PASSWORD'
const STANDARD_PORT = 6379

/** Lives in memory only. */
export interface RedisAddress {
  host: string
  port: number
  database: number
  isSecure: boolean
  username?: string
  password?: string
  /** The certificates to trust, in place of the usual ones. */
  authority?: string
  /** Fit to be shown and stored. */
  shown: string
}

let inherited: string | undefined

export const environmentPassword = (): string | undefined => process.env[PASSWORD_VARIABLE] || inherited

/** Takes it out of the environment, where evaluators would inherit it and might print it. */
export function hideEnvironmentPassword(): void {
  inherited = environmentPassword()
  delete process.env[PASSWORD_VARIABLE]
}

/** For a complaint that repeats a URL which was given in the wrong place, perhaps as a path. */
export const withoutPasswords = (text: string): string => text.replace(/(rediss?:[/\\]+)\S*@/gi, '$1***@')

/** The URL without its password, and the password. */
export function splitUrl(text: string): { url: URL; password: string | undefined } {
  const url = URL.parse(text.trim())
  const isSound =
    url &&
    /^rediss?:$/.test(url.protocol) &&
    url.hostname &&
    url.port !== '0' &&
    /^(\/\d{0,5})?$/.test(url.pathname) &&
    !url.search &&
    !url.hash &&
    isDecodable(url.username) &&
    isDecodable(url.password)
  if (!isSound)
    throw new InputError(
      'The Redis URL must look like redis://HOST:PORT, or rediss:// for TLS. USER:PASSWORD@ may come before the host, and /DATABASE after the port. ' +
        `Percent-encode any / ? # or % in a password, or put it in ${PASSWORD_VARIABLE}.`,
    )
  const password = decodeURIComponent(url.password) || undefined
  url.password = ''
  return { url, password }
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text)
    return true
  } catch {
    return false
  }
}

export function redisAddress(text: string, caFile?: string, givenPassword?: string): RedisAddress {
  const { url, password: written } = splitUrl(text)
  const password = written ?? (givenPassword || environmentPassword())
  const isSecure = url.protocol === 'rediss:'
  if (caFile && !isSecure) throw new InputError('A CA file is for TLS, whose URL begins with rediss://.')
  if (url.username && !password)
    throw new InputError(
      `The Redis URL names a user, but there is no password. Write USER:PASSWORD@ or :PASSWORD@, or set ${PASSWORD_VARIABLE}.`,
    )
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || STANDARD_PORT),
    database: Number(url.pathname.slice(1)),
    isSecure,
    username: decodeURIComponent(url.username) || undefined,
    password,
    authority: caFile ? readAuthority(caFile) : undefined,
    shown: `${url.protocol}//${url.host}${url.pathname}`,
  }
}

function readAuthority(file: string): string {
  try {
    const text = readFileSync(file, 'utf8')
    new X509Certificate(text)
    return text
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException
    throw new InputError(
      syscall
        ? `Cannot read the CA file ${file} (${code}).`
        : `The CA file ${file} holds no PEM certificate.`,
    )
  }
}
