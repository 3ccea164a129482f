import { Option, type Command } from 'commander'
import { ancestorsOf, commonAncestor, descendantsOf } from '#analysis/ancestry.ts'
import { relativeOf } from '#analysis/history.ts'
import { mainLineOf, storyOf } from '#analysis/mainLine.ts'
import { pacerFor } from '#service/pacer.ts'
import { idsOf, pageOf } from '#service/inspecting/populationTable.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { familyGraph, GRAPH_FORMATS } from '#shared/views/graphFormats.ts'
import {
  selectionSchema,
  type PopulationPage,
  type PopulationRow,
  type Relative,
} from '#shared/subjects/lineage.ts'
import { counted, formatFitness, formatNumber } from '#shared/numbers.ts'
import { prunedNotice } from '#shared/subjects/savedRuns.ts'
import { formatOption, optionsOf, wholeNumber, withDatabase, type GraphFormat } from '../options.ts'
import { printNotice, printResult, table } from '../output.ts'

interface LineageOptions {
  descendants?: boolean
  story?: boolean
  common?: number
  text?: boolean
  format?: GraphFormat
}

/** Whom to list, and whom to draw: a graph also needs whatever joins them up. */
async function kinOf(
  saved: SavedRun,
  id: number,
  { descendants, story, common }: LineageOptions,
): Promise<{ listed: Relative[]; drawn: Relative[] }> {
  const { history, plan } = saved
  const pacer = pacerFor()
  const relative = (other: number): Relative => relativeOf(history.entry(other))
  const own = relative(id)
  if (story) {
    const { steps } = storyOf(await mainLineOf(history, plan.ranking, id, pacer), plan.ranking, Infinity)
    const listed = steps.map((step) => relative(step.id))
    const line = listed.at(-1)?.id === id ? listed : [...listed, own]
    return {
      listed,
      drawn: line.map((step, place) => ({ ...step, parents: place > 0 ? [line[place - 1].id] : [] })),
    }
  }
  if (common) {
    const ways = await commonAncestor(history, id, history.entry(common).id, pacer)
    return {
      listed: ways ? [relative(ways[0][0])] : [],
      drawn: [...new Set(ways?.flat() ?? [id, common])].map(relative),
    }
  }
  const ids = descendants
    ? (await descendantsOf(history, id, saved.details().individuals, pacer)).all
    : await ancestorsOf(history, id, pacer)
  const listed = ids.map(relative)
  return { listed, drawn: [...listed, own] }
}

type Column<Row> = [title: string, cell: (row: Row) => string]

/** Of the further columns, those that would be empty are left out. */
function describe<Row extends Relative>(
  rows: readonly Row[],
  { plan }: SavedRun,
  further: Column<Row>[] = [],
  none = 'There are none.',
): string {
  if (rows.length === 0) return none
  const columns: Column<Row>[] = [
    ['Individual', ({ id }) => `${id}`],
    ['Generation', ({ generation }) => `${generation}`],
    ['Operator', ({ operator }) => operator],
    ['Parents', ({ parents }) => parents.join(', ')],
    ['Fitness', ({ fitness }) => formatFitness(plan.project.objectives, fitness)],
    ...further.filter(([, cell]) => rows.some(cell)),
  ]
  return table([
    columns.map(([title]) => title),
    ...rows.map((row) => columns.map(([, cell]) => cell(row).replace(/\s+/g, ' ').trim())),
  ])
}

function describePage({ rows, total, measures }: PopulationPage, saved: SavedRun): string {
  const further: Column<PopulationRow>[] = [
    ['Size', ({ size }) => `${size}`],
    ...measures.map((name): Column<PopulationRow> => [
      name,
      (row) => (name in row.measures ? formatNumber(row.measures[name]) : ''),
    ]),
    ['Trouble', ({ failure, isSound }) => failure ?? (isSound ? '' : 'Breaks a rule.')],
    ['Error output', ({ errorOutput }) => errorOutput],
    ['Note', ({ isStarred, note }) => (isStarred ? `★ ${note}` : note)],
  ]
  return describe(rows, saved, further) + (total > rows.length ? `\nOf ${counted(total, 'individual')}.` : '')
}

/** For a list that reaches back to a generation. */
function warnIfPruned(saved: SavedRun, generation = 0): void {
  const { prunedBefore } = saved.details()
  if (generation < prunedBefore) printNotice(prunedNotice(saved.run, prunedBefore))
}

export function addLineageCommands(program: Command): void {
  program
    .command('lineage')
    .description("list an individual's ancestors")
    .argument('<run>', "the run's number", wholeNumber(1))
    .argument('[individual]', "the individual's number (default: the best)", wholeNumber(1))
    .addOption(new Option('--descendants', 'its descendants instead').conflicts(['story', 'common']))
    .addOption(new Option('--story', 'only the improving steps from a founder to it').conflicts('common'))
    .option('--common <individual>', 'only the latest ancestor that it shares with another', wholeNumber(1))
    .option('--text', "with --json, each one's text too")
    .addOption(formatOption())
    .action((run: number, wanted: number | undefined, _own, command: Command) => {
      const options = optionsOf<LineageOptions>(command)
      return withDatabase(options, async (database) => {
        const saved = new SavedRun(database, run)
        const { history, plan } = saved
        const { listed, drawn } = await kinOf(saved, wanted ?? saved.leader(), options)
        const { text, format } = options
        if (options.descendants) warnIfPruned(saved, history.entry(wanted ?? saved.leader()).generation)
        const textOf = (id: number): string => plan.representation.print(history.individual(id).genome)
        printResult(options, text ? listed.map((one) => ({ ...one, text: textOf(one.id) })) : listed, () =>
          format
            ? GRAPH_FORMATS[format](familyGraph(drawn, plan.project.objectives))
            : describe(
                listed,
                saved,
                [],
                options.common
                  ? 'They share no ancestor.'
                  : options.descendants
                    ? 'It has no descendants.'
                    : 'It is a founder, with no ancestors.',
              ),
        )
      })
    })

  program
    .command('population')
    .description("list a run's individuals, the best first")
    .argument('<run>', "the run's number", wholeNumber(1))
    .option('--generation <n>', "one generation's population (default: the whole run)", wholeNumber(0))
    .addOption(
      new Option('--only <kind>', 'the hall of fame, the failures, or those with stars or notes').choices([
        'fame',
        'failures',
        'starred',
      ]),
    )
    .option('--filter <formula>', 'only those for which it holds')
    .option('--sort <name>', 'by rank, or by any number that a filter can name, smallest first', 'rank')
    .option('--descending', 'the other way round')
    .option('-n, --limit <n>', 'how many', wholeNumber(1), 20)
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<{ limit: number; generation?: number; only?: string }>(command)
      return withDatabase(options, async (database) => {
        const saved = new SavedRun(database, run)
        const ids = await idsOf(database, saved, selectionSchema.parse(options), pacerFor())
        const page = pageOf(database, saved, ids, 0, options.limit)
        // Failures are looked for among those born, and the generation of the pruning lost some of them.
        if (options.only !== 'starred')
          warnIfPruned(saved, (options.generation ?? 0) - Number(options.only === 'failures'))
        printResult(options, { rows: page.rows, total: page.total }, () => describePage(page, saved))
      })
    })
}
