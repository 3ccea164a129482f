// The entry point of the process that the desktop shell forks to hold the engine and the database.
import { defaultDatabaseFile } from '#service/installation.ts'
import { ServiceKeeper } from '#service/serviceKeeper.ts'
import type { Message } from '#shared/contract.ts'
import { toJson } from '#shared/json.ts'
import { messageOf } from '#shared/problems.ts'
import { onShutdown } from '../signals.ts'
import { loginPath } from './loginPath.ts'

// It was only for starting this process; an evaluator that is itself an Electron program must not see it.
delete process.env.ELECTRON_RUN_AS_NODE
// Started from the Finder or the Dock, it has a PATH without Homebrew's or conda's programs.
if (process.platform === 'darwin' && !process.env.TERM) process.env.PATH = loginPath(process.env)

/** The shell may have gone, and then there is nobody to tell. */
const send = (message: Message): void => void (process.connected && process.send?.(toJson(message), () => {}))

try {
  const service = new ServiceKeeper(defaultDatabaseFile(), send)
  process.on('message', async (request) => send(await service.dispatch(request)))
  send({ event: 'engine', isUp: true })
  // The shell disconnects to quit. Its crash looks the same, and pauses the runs just as well.
  await new Promise<void>(onShutdown)
  await service.close()
  process.exit(0)
} catch (error) {
  process.send?.(toJson({ event: 'engine', isUp: false, message: messageOf(error) } satisfies Message), () =>
    process.exit(1),
  )
}
