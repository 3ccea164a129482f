import { Option, type Command } from 'commander'
import { ancestorsOf, commonAncestor, descendantsOf } from '#analysis/ancestry.ts'
import { relativeOf } from '#analysis/history.ts'
import { mainLineOf, storyOf } from '#analysis/mainLine.ts'
import { pacerFor } from '#service/pacer.ts'
import { idsOf, pageOf } from '#service/populationTable.ts'
import { SavedRun } from '#service/savedRun.ts'
import { familyGraph, GRAPH_FORMATS } from '#shared/graphFormats.ts'
import { selectionSchema, type Relative } from '#shared/lineage.ts'
import { counted, formatFitness } from '#shared/numbers.ts'
import { formatOption, optionsOf, wholeNumber, withDatabase, type GraphFormat } from '../options.ts'
import { printResult, table } from '../output.ts'

interface LineageOptions {
  descendants?: boolean
  story?: boolean
  common?: number
  text?: boolean
  format?: GraphFormat
}

async function kinOf(
  saved: SavedRun,
  id: number,
  { descendants, story, common }: LineageOptions,
): Promise<number[]> {
  const { history, plan } = saved
  const pacer = pacerFor()
  if (descendants) return (await descendantsOf(history, id, saved.details().individuals, pacer)).all
  if (story)
    return storyOf(await mainLineOf(history, plan.ranking, id, pacer), plan.ranking, Infinity).steps.map(
      (step) => step.id,
    )
  if (common)
    return (await commonAncestor(history, id, history.entry(common).id, pacer))?.[0].slice(0, 1) ?? []
  return ancestorsOf(history, id, pacer)
}

function describe(rows: readonly Relative[], { plan }: SavedRun): string {
  if (rows.length === 0) return 'There are none.'
  const cells = rows.map(({ id, generation, operator, parents, fitness }) => [
    `${id}`,
    `${generation}`,
    operator,
    parents.join(', '),
    formatFitness(plan.project.objectives, fitness),
  ])
  return table([['Individual', 'Generation', 'Operator', 'Parents', 'Fitness'], ...cells])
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
        const own = history.entry(wanted ?? saved.leader())
        const kin = (await kinOf(saved, own.id, options)).map((id) => ({
          ...relativeOf(history.entry(id)),
          text: options.text ? plan.representation.print(history.individual(id).genome) : undefined,
        }))
        const graph = (format: GraphFormat): string =>
          GRAPH_FORMATS[format](
            familyGraph([...kin.filter(({ id }) => id !== own.id), relativeOf(own)], plan.project.objectives),
          )
        printResult(options, kin, () => (options.format ? graph(options.format) : describe(kin, saved)))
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
    .option('--sort <name>', 'by an objective, a measure, size, id or generation', 'rank')
    .option('--descending', 'the other way round')
    .option('-n, --limit <n>', 'how many', wholeNumber(1), 20)
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<{ limit: number }>(command)
      return withDatabase(options, async (database) => {
        const saved = new SavedRun(database, run)
        const { rows, total } = pageOf(
          database,
          saved,
          await idsOf(database, saved, selectionSchema.parse(options), pacerFor()),
          0,
          options.limit,
        )
        printResult(
          options,
          { rows, total },
          () => describe(rows, saved) + (total > rows.length ? `\nOf ${counted(total, 'individual')}.` : ''),
        )
      })
    })
}
