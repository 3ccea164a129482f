import { Command, CommanderError } from 'commander'
import { hideEnvironmentPassword, withoutPasswords } from '#evaluation/queue/address.ts'
import { version } from '#service/installation.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import { StorageError } from '#store/faults.ts'
import { addExperimentCommands } from './commands/experiment.ts'
import { addCompareCommand } from './commands/compare.ts'
import { addInspectCommands } from './commands/inspect.ts'
import { addLineageCommands } from './commands/lineage.ts'
import { addProjectCommands } from './commands/project.ts'
import { addRunCommands } from './commands/run.ts'
import { addSavedRunCommands } from './commands/savedRuns.ts'
import { addServeCommand } from './commands/serve.ts'
import { addWorkerCommand } from './commands/worker.ts'
import { printNotice } from './output.ts'

// A reader that has seen enough, as `head` does, or a terminal that has closed, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error
  })
}

hideEnvironmentPassword()

const program = new Command('cultivar')
  .description('A studio for evolutionary design. With no command, opens the window.')
  .version(version())
  .option('--db <file>', "the database of runs (default: the desktop application's own)")
  .option('--json', 'print the result as JSON')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .exitOverride()
for (const add of [
  addRunCommands,
  addExperimentCommands,
  addInspectCommands,
  addLineageCommands,
  addCompareCommand,
  addSavedRunCommands,
  addProjectCommands,
  addServeCommand,
  addWorkerCommand,
])
  add(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2
  } else {
    printNotice(withoutPasswords(messageOf(error)))
    process.exitCode =
      error instanceof InputError || (error instanceof StorageError && error.isWrongFile) ? 2 : 1
  }
}
// The launcher's channel would keep this process alive.
process.channel?.unref()
