import { z } from 'zod'
import type { Fleet, RedisChoice, RedisSurvey } from '../subjects/fleet.ts'
import { file, request, run, source } from './common.ts'

/** Without a password, the one given before stays, as long as the server is the same. */
const choice = { url: z.string(), caFile: z.string().default(''), password: z.string().optional() }

export const redisRequests = {
  'redis.get': request({}).gives<RedisChoice>(),
  'redis.set': request(choice).gives<RedisChoice>(),
  /** Connects, and saves nothing. Given a project that workers can serve, it looks for them. */
  'redis.test': request({
    ...choice,
    draft: z.object({ file, source }).optional(),
  }).gives<RedisSurvey | null>(),
  'run.fleet': request({ run }).gives<Fleet | null>(),
}
