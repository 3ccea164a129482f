// The entry point of a Starter's process. It imports little, since being small is its purpose.
import { runProcess } from './process.ts'
import type { Order, Report } from './starter.ts'

// It was only for starting this process; a command that is itself an Electron program must not see it.
delete process.env.ELECTRON_RUN_AS_NODE

const underWay = new Map<number, AbortController>()

process.on('message', async ({ id, launch }: Order) => {
  if (!launch) return underWay.get(id)?.abort()
  const control = new AbortController()
  underWay.set(id, control)
  const ending = await runProcess({ ...launch, signal: control.signal })
  underWay.delete(id)
  if (process.connected) process.send?.({ id, ending } satisfies Report, () => {})
})

// However Cultivar ends, the channel closes. With the commands gone, nothing keeps this process alive.
process.on('disconnect', () => underWay.forEach((control) => control.abort()))
// A service manager signals every process at once; what becomes of the commands is the run's decision.
process.on('SIGTERM', () => {})
