// Who is there. Each worker and each run keeps a card in a hash, and listens on a channel of its own.
// Redis drops the subscription of a killed process at once; a machine that vanishes lets its card lapse.
import type { Redis } from 'ioredis'
import type { z } from 'zod'
import type { RedisSurvey } from '#shared/subjects/fleet.ts'
import type { RedisAddress } from './address.ts'
import { connect, withConnection } from './connection.ts'
import { describeOther, PREFIX, readMessage, workerCardSchema, type Fingerprint } from './protocol.ts'

type Role = 'workers' | 'runs'

const LAPSE_SECONDS = 30
const CHANNEL = `${PREFIX}:here:`

// Times are Redis's own, so the machines' clocks need not agree.
const SIGN = `
  redis.call('HSET', KEYS[1], ARGV[1], redis.call('TIME')[1] .. ' ' .. ARGV[2])
  redis.call('EXPIRE', KEYS[1], ${2 * LAPSE_SECONDS})`
const READ = `
  local now, entries, present = tonumber(redis.call('TIME')[1]), redis.call('HGETALL', KEYS[1]), {}
  for at = 1, #entries, 2 do
    local time, card = string.match(entries[at + 1], '^(%d+) (.*)$')
    if not time or now - tonumber(time) > ${LAPSE_SECONDS} then
      redis.call('HDEL', KEYS[1], entries[at])
    elseif redis.call('PUBSUB', 'NUMSUB', '${CHANNEL}' .. entries[at])[2] > 0 then
      present[#present + 1] = { entries[at], card }
    end
  end
  return present`

export async function readRoster<Schema extends z.ZodType>(
  redis: Redis,
  role: Role,
  schema: Schema,
): Promise<Map<string, z.output<Schema>>> {
  const entries = (await redis.eval(READ, 1, `${PREFIX}:${role}`)) as [string, string][]
  return new Map(
    entries.flatMap(([id, text]) => {
      const card = readMessage(schema, text)
      return card ? [[id.slice(0, 64), card] as const] : []
    }),
  )
}

/** One's own place on the roster. */
export class Presence {
  readonly listener: Redis
  private readonly redis: Redis
  private readonly key: string
  private readonly id: string
  private readonly channels: string[]

  constructor(address: RedisAddress, redis: Redis, role: Role, id: string, channels: string[] = []) {
    this.listener = connect(address, { autoResubscribe: false })
    this.redis = redis
    this.key = `${PREFIX}:${role}`
    this.id = id
    this.channels = [CHANNEL + id, ...channels]
  }

  /** Subscribing again each time also finds out a connection that has died in silence. */
  async sign(card: object): Promise<void> {
    await Promise.all([
      this.listener.subscribe(...this.channels),
      this.redis.eval(SIGN, 1, this.key, this.id, JSON.stringify(card)),
    ])
  }

  async leave(): Promise<void> {
    this.listener.disconnect()
    await this.redis.hdel(this.key, this.id)
  }
}

/** Throws an `InputError` unless Redis can be used. */
export async function survey(address: RedisAddress, own?: Fingerprint): Promise<RedisSurvey> {
  const roster = await withConnection(address, (redis) => readRoster(redis, 'workers', workerCardSchema))
  const cards = [...roster.values()].filter(({ isLeaving }) => !isLeaving)
  const serving = cards.filter(({ fingerprint }) => fingerprint.whole === own?.whole)
  const others = cards.filter(({ fingerprint }) => fingerprint.whole !== own?.whole)
  return {
    workers: serving.length,
    slots: serving.reduce((total, { slots }) => total + slots, 0),
    others: own ? others.map((card) => describeOther(card, own)) : [],
  }
}
