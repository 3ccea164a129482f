// What the commands that take --redis share.
import type { Command } from 'commander'
import { PASSWORD_VARIABLE, redisAddress, type RedisAddress } from '#evaluation/queue/address.ts'
import { requireDistributable, surveyRedis } from '#service/distribution/remote.ts'
import type { LoadedProject } from '#service/projects/loadedProject.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { ownFleets } from '#store/tables/fleets.ts'
import { printNotice } from './output.ts'

const LOOK_MILLISECONDS = 250

export interface RedisOptions {
  redis?: string
  redisCa?: string
}

/** The URL has no parser here, since Commander's complaints would repeat its password. */
export function withRedisOptions(command: Command, help = 'send evaluations to workers'): Command {
  return command
    .option('--redis <url>', `${help} through this Redis; its password may be in ${PASSWORD_VARIABLE}`)
    .option('--redis-ca <file>', 'the certificate authority to trust for a rediss:// URL')
}

/** Nothing without --redis. With it, throws unless both the project and the server can be used. */
export async function reachRedis(
  { redis, redisCa }: RedisOptions,
  project: () => LoadedProject | undefined,
): Promise<RedisAddress | undefined> {
  if (redis === undefined) {
    if (redisCa !== undefined) throw new InputError('--redis-ca needs --redis, to say of which server.')
    return undefined
  }
  const address = redisAddress(redis, redisCa)
  const loaded = project()
  if (loaded) requireDistributable(loaded)
  await surveyRedis(address)
  return address
}

/** Says why this process's runs wait, and when they go on. Returns the way to end it. */
export function showObstacles(database: Database, address: RedisAddress | undefined): () => void {
  if (!address) return () => {}
  let said: string | undefined
  const timer = setInterval(() => {
    const fleets = ownFleets(database)
    const obstacle = fleets.find((fleet) => fleet.obstacle)?.obstacle ?? undefined
    if (fleets.length === 0 || obstacle === said) return
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
    printNotice((said = obstacle) ?? 'Going on.')
  }, LOOK_MILLISECONDS).unref()
  return () => clearInterval(timer)
}

export const redisReminder = ({ redis }: RedisOptions): string => (redis ? ' --redis URL' : '')
