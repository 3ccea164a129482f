import type { Command } from 'commander'
import { defaultDatabaseFile } from '#service/installation.ts'
import { onShutdown } from '../../signals.ts'
import { optionsOf, wholeNumber } from '../options.ts'
import { printResult } from '../output.ts'

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this computer')
    .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65535))
    .action(async (_own, command: Command) => {
      const options = optionsOf<{ port?: number }>(command)
      // Loaded here, so that the other commands start without it.
      const { startServer } = await import('../../server/server.ts')
      const server = await startServer(options.db ?? defaultDatabaseFile(), options.port ?? 0)
      // Whoever reads the address may signal at once.
      const ending = new Promise<void>(onShutdown)
      printResult(options, { url: server.url }, () => `Cultivar is at ${server.url}`)
      await ending
      await server.close()
    })
}
