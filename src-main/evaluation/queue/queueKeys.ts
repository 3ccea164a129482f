// What BullMQ does not do for us, on its own keys: making them expire, and asking after many jobs at once.
import type { Redis } from 'ioredis'
import { KEPT_MILLISECONDS, PREFIX, queueName } from './protocol.ts'

const KEEP_QUEUE = `
  for _, name in ipairs({ 'wait', 'active', 'marker', 'meta', 'id', 'events' }) do
    redis.call('PEXPIRE', KEYS[1] .. name, ${KEPT_MILLISECONDS})
  end`
const KEEP = `${KEEP_QUEUE}
  local places = {}
  for at, id in ipairs(ARGV) do
    local job = KEYS[1] .. id
    if redis.call('PEXPIRE', job, ${KEPT_MILLISECONDS}) == 0 then places[at] = ''
    elseif redis.call('HEXISTS', job, 'processedOn') == 0 then places[at] = 'waiting'
    else places[at] = redis.call('EXISTS', job .. ':lock') == 1 and redis.call('HGET', job, 'pb') or '' end
  end
  return places`
const SWEEP = `
  for _, list in ipairs({ KEYS[1] .. 'wait', KEYS[1] .. 'active' }) do
    for _, id in ipairs(redis.call('LRANGE', list, 0, -1)) do
      local left = redis.call('PTTL', KEYS[1] .. id)
      if left == -2 then redis.call('LREM', list, 1, id)
      elseif left == -1 then redis.call('PEXPIRE', KEYS[1] .. id, ${KEPT_MILLISECONDS}) end
    end
  end`
const REMOVE = `
  local removed = {}
  for at = 2, #ARGV do
    local job = KEYS[1] .. ARGV[at]
    if redis.call('LREM', KEYS[1] .. 'wait', -1, ARGV[at]) == 1 or ARGV[1] == 'any' then
      redis.call('LREM', KEYS[1] .. 'active', -1, ARGV[at])
      redis.call('DEL', job, job .. ':lock')
      removed[#removed + 1] = ARGV[at]
    end
  end
  return removed`

export class QueueKeys {
  private readonly redis: Redis
  private readonly prefix: string

  constructor(redis: Redis, fingerprint: string) {
    this.redis = redis
    this.prefix = `${PREFIX}:${queueName(fingerprint)}:`
  }

  /** Puts off the expiry of the queue and of those jobs. For each: "waiting", its worker's id, or else nothing. */
  keep(jobs: readonly string[] = []): Promise<string[]> {
    return this.call(KEEP, jobs)
  }

  /** Clears what crashed runs left in a queue that others keep alive. */
  async sweep(): Promise<void> {
    await this.call(SWEEP, [])
  }

  /** Gives those that it removed. */
  remove(jobs: readonly string[], which: 'waiting' | 'any'): Promise<string[]> {
    return this.call(REMOVE, [which, ...jobs])
  }

  private call(script: string, words: readonly string[]): Promise<string[]> {
    return this.redis.call('EVAL', [script, 1, this.prefix, ...words]) as Promise<string[]>
  }
}
