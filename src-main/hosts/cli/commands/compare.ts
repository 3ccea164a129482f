import path from 'node:path'
import { InvalidArgumentError, Option, type Command } from 'commander'
import {
  describeKruskalWallis,
  describeMeasure,
  differenceRows,
  groupRows,
  pairRows,
} from '#formats/comparisonTables.ts'
import { compareRuns, writeReport } from '#service/inspecting/comparison.ts'
import { pacerFor } from '#service/pacer.ts'
import { comparisonSchema, type Comparison, type ComparisonQuestion } from '#shared/subjects/comparison.ts'
import { abandonedRuns, finishedGroups } from '#shared/subjects/experiments.ts'
import { InputError, inputErrorOf, Problems } from '#shared/problems.ts'
import { unknownChoice, validate } from '#shared/project/validate.ts'
import type { Database } from '#store/database.ts'
import { getExperiment } from '#store/tables/experiments.ts'
import { getRun } from '#store/tables/runs.ts'
import { optionsOf, requireRoomFor, wholeNumber, withDatabase } from '../options.ts'
import { printNotice, printResult, table } from '../output.ts'

const LONGEST_RANGE = 100_000

type Groups = ComparisonQuestion['groups']

export interface ComparisonOptions extends Partial<
  Pick<ComparisonQuestion, 'on' | 'budget' | 'target' | 'reference' | 'leftOut'>
> {
  /** Its name. */
  objective?: string
  report?: string
  force?: boolean
  full?: boolean
}

function runsIn(text: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text.trim()) ?? []
  const [first, last] = [Number(from), Number(to)]
  if (!(first >= 1 && Number.isSafeInteger(last)))
    throw new InvalidArgumentError(`Expected a run's number or a range such as 3-12, but found "${text}".`)
  if (last < first) throw new InvalidArgumentError(`The range ${text} runs backwards.`)
  if (last - first >= LONGEST_RANGE) throw new InvalidArgumentError(`The range ${text} is too long.`)
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset)
}

/** The last `=` divides, so that a name such as `population=50` may have its own. */
function addGroup(text: string, earlier: Groups = []): Groups {
  const at = text.lastIndexOf('=')
  const name = text.slice(0, Math.max(0, at)).trim()
  if (!name) throw new InvalidArgumentError('Expected a name and its runs, such as small=1,2,5-9.')
  return [
    ...earlier,
    {
      name,
      runs: text
        .slice(at + 1)
        .split(',')
        .flatMap(runsIn),
    },
  ]
}

function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text)
  throw new InvalidArgumentError(`Expected a number, but found "${text}".`)
}

/** The ending keeps a slip from replacing a project or a database. */
function htmlFile(text: string): string {
  if (/\.html?$/i.test(text)) return text
  throw new InvalidArgumentError('Expected a name that ends in .html.')
}

function addComparisonOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--on <result>',
        "each run's best, its front's hypervolume, or its evaluations to reach the target",
      )
        .choices(comparisonSchema.shape.on.unwrap().options)
        .default('fitness'),
    )
    .option('--objective <name>', 'the objective to compare (default: the first)')
    .option('--budget <evaluations>', 'take each run as it stood after this many', wholeNumber(1))
    .option('--target <value>', "the value to reach (default: the runs' own, or their median)", finiteNumber)
    .option('--reference <values>', 'for hypervolumes, one for each objective, with commas between', (text) =>
      text.split(',').map(finiteNumber),
    )
    .option('--report <file>', 'write a report with figures to this .html file too', htmlFile)
    .option('--force', 'replace that file if it exists')
    .option('--full', 'with --json, the curves and the fronts too')
}

function questionOf(database: Database, groups: Groups, options: ComparisonOptions): ComparisonQuestion {
  const { on, budget, target, reference, leftOut, objective: name } = options
  const problems = new Problems()
  const question = validate(
    comparisonSchema,
    { groups, on, budget, target, reference, leftOut },
    [],
    problems,
  )
  if (!question) throw inputErrorOf(problems)
  if (name === undefined) return question
  const names = getRun(database, groups[0].runs[0]).objectives.map((objective) => objective.name)
  if (!names.includes(name)) throw new InputError(`--objective: ${unknownChoice(name, names)}`)
  return { ...question, objective: names.indexOf(name) }
}

function describe(comparison: Comparison): string {
  const tables = [groupRows, pairRows, differenceRows]
    .map((rowsOf) => rowsOf(comparison).map((row) => row.map((cell) => cell.replace(/\s+/g, ' '))))
    .map((rows) => (rows.length > 1 ? table(rows) : ''))
  return [
    describeMeasure(comparison),
    tables[0],
    tables[1],
    describeKruskalWallis(comparison),
    tables[2],
    comparison.verdict,
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** Prints the warnings, and writes any report. The rest is the caller's to print. */
export async function compareGroups(
  database: Database,
  groups: Groups,
  options: ComparisonOptions,
): Promise<{ result: object; words: string }> {
  const pacer = pacerFor()
  const comparison = await compareRuns(database, questionOf(database, groups, options), pacer)
  if (options.report !== undefined) {
    await writeReport(database, comparison, options.report, pacer)
    printNotice(`Wrote ${path.resolve(options.report)}`)
  }
  for (const warning of comparison.warnings) printNotice(`Warning: ${warning}`)
  const brief = comparison.groups.map((group) => ({ ...group, curve: undefined, fronts: undefined }))
  return { result: { ...comparison, ...(!options.full && { groups: brief }) }, words: describe(comparison) }
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('say whether one group of runs is better than another')
    .option('--group <name=runs>', 'a group, such as small=1,2,5-9; give one for each', addGroup)
    .addOption(
      new Option('--experiment <experiment>', "an experiment's finished runs, a group for each variant")
        .argParser(wholeNumber(1))
        .conflicts('group'),
    )
  addComparisonOptions(command).action(() => {
    const options = optionsOf<ComparisonOptions & { group?: Groups; experiment?: number }>(command)
    requireRoomFor(options.report, options)
    return withDatabase(options, async (database) => {
      const { experiment } = options
      const details = experiment ? getExperiment(database, experiment) : undefined
      const groups = details ? finishedGroups(details) : options.group
      if (!groups) throw new InputError('Name the runs to compare, as in --group a=1-10 --group b=11-20.')
      if (groups.length === 0) throw new InputError(`No run of experiment ${experiment} has finished yet.`)
      const { result, words } = await compareGroups(database, groups, {
        ...options,
        leftOut: details && abandonedRuns(details),
      })
      printResult(options, result, () => words)
    })
  })
}
