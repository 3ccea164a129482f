import { Option, type Command } from 'commander'
import { formulaOf } from '#service/inspecting/formulas.ts'
import { pacerFor } from '#service/pacer.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { genomeGraph, GRAPH_FORMATS } from '#shared/views/graphFormats.ts'
import { formatCount, formatFitness, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { IndividualRecord } from '#shared/subjects/runs.ts'
import { formatBytes, RUN_SORTS, runQuerySchema, type ListedRun } from '#shared/subjects/savedRuns.ts'
import { purgeExpired } from '#store/upkeep/deletion.ts'
import { listRuns } from '#store/tables/runList.ts'
import { withFormula } from '../formulas.ts'
import { formatOption, optionsOf, wholeNumber, withDatabase, type GraphFormat } from '../options.ts'
import { printResult, table } from '../output.ts'

export function addInspectCommands(program: Command): void {
  program
    .command('runs')
    .description('list the saved runs')
    .option('--search <words>', 'only those with all the words in a name, tag, note, status or experiment')
    .option('--tag <tag>', 'only those with this tag')
    .addOption(new Option('--sort <column>', 'smallest or best first').choices(RUN_SORTS).default('run'))
    .option('--descending', 'the other way round')
    .option('--deleted', 'the recently deleted instead')
    .action((_own, command: Command) => {
      const options = optionsOf(command)
      const query = runQuerySchema.parse({ descending: false, ...options })
      return withDatabase(options, async (database) => {
        await purgeExpired(database, pacerFor())
        const { rows } = listRuns(database, query)
        const isNarrowed = query.search || query.tag || query.deleted
        printResult(options, rows, () =>
          rows.length === 0 && isNarrowed ? 'There are none.' : describeRuns(rows),
        )
      })
    })

  program
    .command('show')
    .description('print an individual')
    .argument('<run>', "the run's number", wholeNumber(1))
    .argument('[individual]', "the individual's number (default: the best)", wholeNumber(1))
    .addOption(formatOption())
    .action((run: number, id: number | undefined, _own, command: Command) => {
      const options = optionsOf<{ format?: GraphFormat }>(command)
      return withDatabase(options, (database) => {
        const saved = new SavedRun(database, run)
        const { representation, project } = saved.plan
        const individual = saved.history.individual(id ?? saved.leader())
        const record = { ...saved.record(individual), formula: formulaOf(saved, individual.genome) }
        const { format } = options
        printResult(options, record, () =>
          format
            ? GRAPH_FORMATS[format](genomeGraph(representation.view(individual.genome)))
            : withFormula(describeIndividual(record, project.objectives), record.formula),
        )
      })
    })
}

function describeRuns(runs: ListedRun[]): string {
  if (runs.length === 0)
    return 'There are no runs yet. "cultivar examples" lists some projects to start with.'
  return table([
    ['Run', 'Name', 'Status', 'Generations', 'Evaluations', 'Best', 'Size', 'Tags'],
    ...runs.map(({ run, name, status, generations, evaluations, objectives, bestFitness, ...more }) => [
      String(run),
      more.experiment && !name.includes(more.experiment.variant)
        ? `${name} (${more.experiment.variant})`
        : name,
      status,
      formatCount(generations),
      formatCount(evaluations),
      bestFitness ? formatFitness(objectives, bestFitness) : '',
      formatBytes(more.bytes) + (more.isPruned ? ', pruned' : ''),
      more.tags.join(', '),
    ]),
  ])
}

function describeIndividual(record: IndividualRecord, objectives: Objective[]): string {
  const facts = [
    ['Individual', String(record.id)],
    ['Generation', String(record.generation)],
    ['Operator', record.operator],
    ['Parents', record.parents.join(', ')],
    ['Fitness', formatFitness(objectives, record.fitness)],
    [
      'Measures',
      Object.entries(record.measures)
        .map(([name, value]) => `${name} ${formatNumber(value)}`)
        .join(', '),
    ],
    ['Broken rules', record.brokenRules.join('; ')],
    ['Failure', record.failure ?? ''],
    ['Error output', record.errorOutput.trim()],
  ]
  return `${table(facts.filter(([, value]) => value !== ''))}\n\n${record.text}`
}
