import { onTestFinished } from 'vitest'
import { redisAddress } from '#evaluation/queue/address.ts'
import { startWorker } from '#service/distribution/remote.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { startRedis } from './redis.ts'
import { workspace } from './vitest.ts'

/** A Redis for one test, and a way to add workers on this thread, each with a folder of its own. */
export async function fleet(options = {}) {
  const server = await startRedis(options)
  onTestFinished(() => server.stop())
  const redis = redisAddress(server.url, options.certificate?.caFile, options.password)
  async function join(project, { name = 'one', slots = 2, space = workspace() } = {}) {
    const news = []
    const { worker, ended } = await startWorker(LoadedProject.read(space.project(project)), {
      ...{ address: redis, slots, name, databaseFile: space.database },
      onNews: (message) => news.push(message),
    })
    const fault = ended.catch((error) => error.message)
    onTestFinished(() => (worker.handBack(), fault))
    return { worker, fault, news, space }
  }
  return { server, redis, join }
}
