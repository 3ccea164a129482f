import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { getFleet } from '#store/tables/fleets.ts'
import type { RedisSetting } from '../distribution/redisSetting.ts'
import { surveyRedis } from '../distribution/remote.ts'
import { LoadedProject } from '../projects/loadedProject.ts'

export function redisHandlers(database: Database, setting: RedisSetting) {
  return {
    'redis.get': () => setting.get(),
    'redis.set'({ url, caFile, password }) {
      setting.set(url, caFile, password)
      return setting.get()
    },
    async 'redis.test'({ url, caFile, password, draft }) {
      const loaded = draft && new LoadedProject(draft.file, draft.source)
      const served = loaded?.plan && loaded.evaluator ? loaded : undefined
      const survey = await surveyRedis(setting.addressOf(url, caFile, password), served)
      return served ? survey : null
    },
    'run.fleet': ({ run }) => getFleet(database, run),
  } satisfies Partial<Handlers>
}
