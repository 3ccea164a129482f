import { hideEnvironmentPassword } from '#evaluation/queue/address.ts'
import { execute } from './program.ts'

// A reader that has seen enough, as `head` does, or a terminal that has closed, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error
  })
}

hideEnvironmentPassword()
await execute(process.argv.slice(2))
// The launcher's channel would keep this process alive.
process.channel?.unref()
