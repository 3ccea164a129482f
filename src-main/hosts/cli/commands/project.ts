import { Option, type Command } from 'commander'
import { listExamples } from '#service/projects/examples.ts'
import { importProject, isImage, stemOf, WARNING, type ImageOptions } from '#service/projects/importing.ts'
import { randomSeed } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { isRunFile } from '#service/savedRuns/runFile.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { columnName } from '#service/projects/tables.ts'
import type { TableChoice } from '#shared/dataset.ts'
import { CODE_PAGES } from '#shared/encodings.ts'
import { LIMITS } from '#shared/limits.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { formatPath, formatProblem, InputError, isError, type Problem } from '#shared/problems.ts'
import { mediumSchema } from '#shared/targetImage.ts'
import { optionsOf, wholeNumber } from '../options.ts'
import { printNotice, printResult, table } from '../output.ts'
import { importRun } from './savedRuns.ts'

interface ImportOptions
  extends ImageOptions, Pick<TableChoice, 'inputs' | 'classes' | 'sheet' | 'header' | 'encoding'> {
  output?: string
  force?: boolean
  target?: string[]
  skipEmpty?: boolean
  network?: boolean
}

const gather = (word: string, earlier: string[] = []): string[] => [...earlier, word]

function choiceOf(file: string, options: ImportOptions): Partial<TableChoice> {
  const { sheet, header, encoding, target, inputs, classes, skipEmpty } = options
  // Commas part names, except in a word that is one column's name as it stands.
  const spelt = (name: string): string | undefined => columnName({ file, sheet, header, encoding }, name)
  const namesIn = (words: string[] | undefined): string[] | undefined =>
    words?.flatMap((word) => spelt(word) ?? word.split(',').map((name) => spelt(name) ?? name.trim()))
  return {
    ...{
      sheet,
      header,
      encoding,
      targets: namesIn(target),
      inputs: namesIn(inputs),
      classes: namesIn(classes),
    },
    emptyCells: skipEmpty ? 'skip' : 'refuse',
  }
}

export function addProjectCommands(program: Command): void {
  program
    .command('check')
    .description("list a project's problems")
    .argument('<project>', 'a .cultivar.json file')
    .action((file: string, _own, command: Command) => {
      const options = optionsOf(command)
      const problems = problemsOf(file)
      const result = problems.map((problem) => ({ file, place: formatPath(problem.path), ...problem }))
      printResult(
        options,
        result,
        () => problems.map((problem) => formatProblem(file, problem)).join('\n') || `${file}: no problems.`,
      )
      if (problems.some(isError)) process.exitCode = 2
    })

  program
    .command('sample')
    .description('print random individuals of a project')
    .argument('<project>', 'a .cultivar.json file')
    .option('-n, --count <n>', 'how many', wholeNumber(1, LIMITS.samples), 1)
    .option(
      '--seed <n>',
      "the same seed gives the same samples (default: the project's, or a new one)",
      wholeNumber(0),
    )
    .action((file: string, _own, command: Command) => {
      const options = optionsOf<{ count: number; seed?: number }>(command)
      const plan = LoadedProject.read(file).requirePlan()
      const samples = drawSamples(plan, options.count, options.seed ?? plan.project.seed ?? randomSeed())
      const texts = samples.map(({ text }) => text)
      printResult(options, texts, () =>
        texts.map((text) => (text.endsWith('\n') ? text : `${text}\n`)).join('-----\n'),
      )
      const broken = new Set(samples.flatMap(({ brokenRules }) => brokenRules))
      if (broken.size > 0)
        printNotice(
          `Warning: random draws rarely meet the rules. Some samples break: ${[...broken].join('; ')}`,
        )
    })

  program
    .command('import')
    .description(
      'make a project from a table, an image, MicroGP or TSPLIB files, or add the run in a .cultivar-run file',
    )
    .argument('<file>', 'the file or the folder to read')
    .option(
      '-o, --output <project>',
      'the .cultivar.json file to write, for all but a run (default: for an image, or with --target, beside it)',
    )
    .option(
      '--target <columns>',
      "a table's columns to predict, with commas between; without any, a table is of places to visit",
      gather,
    )
    .option(
      '--inputs <columns>',
      'the columns to predict from (default: all the others that hold numbers)',
      gather,
    )
    .option('--classes <columns>', 'columns whose numbers stand for classes', gather)
    .option('--sheet <name>', 'the sheet of an xlsx file')
    .addOption(
      new Option('--encoding <name>', 'the code page of a table or TSPLIB file that is not Unicode').choices(
        Object.keys(CODE_PAGES),
      ),
    )
    .option('--header', 'the first row holds names, even if some are numbers')
    .option('--no-header', 'the first row holds data')
    .option('--skip-empty', 'leave out the rows that lack a value')
    .option('--network', 'predict by a neural network, in place of a formula')
    .addOption(
      new Option('--medium <kind>', 'what to reproduce an image with (default: triangles)').choices(
        mediumSchema.options,
      ),
    )
    .option(
      '--side <pixels>',
      "the most for an image's longer side (default: 100)",
      wholeNumber(1, LIMITS.imageSide),
    )
    .option('--force', 'replace a different project file of that name')
    .action((file: string, _own, command: Command) => {
      const options = optionsOf<ImportOptions>(command)
      if (!options.target && (options.inputs ?? options.classes ?? options.skipEmpty))
        throw new InputError(
          '--inputs, --classes and --skip-empty need a column to predict. Name it with --target.',
        )
      if (!options.target && options.network)
        throw new InputError('--network needs a column to predict. Name it with --target.')
      if (isImage(file) ? options.target : (options.medium ?? options.side))
        throw new InputError('--medium and --side are for an image, and --target is for a table.')
      if (isRunFile(file)) {
        if (options.output) throw new InputError('A run is imported into the database, so -o does not apply.')
        return importRun(file, options)
      }
      const output = options.output ?? ((options.target ?? isImage(file)) && stemOf(file) + PROJECT_SUFFIX)
      if (!output)
        throw new InputError('Name the project to write, with -o, or the column to predict, with --target.')
      const choice = {
        ...choiceOf(file, options),
        network: options.network,
        medium: options.medium,
        side: options.side,
      }
      const result = importProject(file, output, options.force ?? false, choice)
      const isWarning = (note: string): boolean => note.startsWith(WARNING)
      result.notes.filter(isWarning).forEach(printNotice)
      printResult(options, result, () =>
        [...result.notes.filter((note) => !isWarning(note)), `Wrote ${result.file}`].join('\n'),
      )
    })

  program
    .command('examples')
    .description('list the projects that come with Cultivar')
    .action((_own, command: Command) => {
      const examples = listExamples().map(({ name, file, description }) => ({ name, file, description }))
      printResult(optionsOf(command), examples, () => table(examples.map(({ name, file }) => [name, file])))
    })
}

/** A file that cannot be read is one more problem, so that `--json` always gives a list. */
function problemsOf(file: string): Problem[] {
  try {
    return LoadedProject.read(file).check()
  } catch (error) {
    if (error instanceof InputError) return [{ severity: 'error', path: [], message: error.message }]
    throw error
  }
}
