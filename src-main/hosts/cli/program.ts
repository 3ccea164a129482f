import { Command, CommanderError } from 'commander'
import { withoutPasswords } from '#evaluation/queue/address.ts'
import { version } from '#service/installation.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import { StorageError, storageErrorOf } from '#store/faults.ts'
import { addCompareCommand } from './commands/compare.ts'
import { addExperimentCommands } from './commands/experiment.ts'
import { addInspectCommands } from './commands/inspect.ts'
import { addLineageCommands } from './commands/lineage.ts'
import { addProjectCommands } from './commands/project.ts'
import { addRunCommands } from './commands/run.ts'
import { addSavedRunCommands } from './commands/savedRuns.ts'
import { addServeCommand } from './commands/serve.ts'
import { addWorkerCommand } from './commands/worker.ts'
import { printNotice } from './output.ts'

/** As the help and the manual list them. */
const GROUPS = {
  Projects: [addProjectCommands],
  Running: [addRunCommands],
  'Reading runs': [addInspectCommands, addLineageCommands],
  'Keeping runs': [addSavedRunCommands],
  Experiments: [addExperimentCommands, addCompareCommand],
  Serving: [addServeCommand, addWorkerCommand],
}

export function createProgram(): Command {
  const program = new Command('cultivar')
    .description('A studio for evolutionary design. With no arguments, opens the window.')
    .version(version(), undefined, "print Cultivar's version")
    .option('--db <file>', "the database of runs (default: CULTIVAR_DB, or the window's own)")
    .option('--json', 'print the result as JSON')
    .option('--trust', "let an imported run's plug-ins and evaluator run, now and from now on")
    .helpOption('-h, --help', 'print this help')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .exitOverride()
  for (const [title, adders] of Object.entries(GROUPS)) {
    program.commandsGroup(`${title}:`)
    for (const add of adders) add(program)
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', "print a command's help")
}

/** A full disk is no mistake of the user's, whichever file meets it. */
function isBadInput(error: unknown): boolean {
  if (error instanceof StorageError) return error.isWrongFile
  return error instanceof InputError && storageErrorOf(error.cause, '')?.kind !== 'full'
}

/** Does what the words after `cultivar` say, and sets the exit code. */
export async function execute(words: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: 'user' })
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2
    } else {
      printNotice(withoutPasswords(messageOf(error)))
      process.exitCode = isBadInput(error) ? 2 : 1
    }
  }
}
