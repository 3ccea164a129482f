import { onTestFinished } from 'vitest'
import { Service } from '#service/service.ts'
import { workspace } from './vitest.ts'

/** The real service, with its run threads, on a database of its own. */
export function startService(space = workspace()) {
  const events = []
  const service = new Service(space.database, (event) => events.push(event))
  let closing
  const close = () => (closing ??= service.close())
  onTestFinished(close)
  const call = async (name, input = {}) => {
    const reply = await service.dispatch({ id: 1, name, input })
    if (reply.refusal) throw Object.assign(new Error(reply.refusal.message), reply.refusal)
    return reply.output
  }
  const status = async (run) => (await call('run.get', { run })).status
  return { space, call, status, events, close }
}
