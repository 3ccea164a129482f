import { Option, type Command } from 'commander'
import type { RedisAddress } from '#evaluation/queue/address.ts'
import { ExperimentQueue } from '#service/experiments/queue.ts'
import { recordExperiment } from '#service/experiments/recording.ts'
import { layOut, requireSound } from '#service/experiments/variants.ts'
import { nextProject } from '#service/experiments/vetting.ts'
import { pacerFor } from '#service/pacer.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunManager } from '#service/running/runManager.ts'
import {
  abandonedRuns,
  finishedGroups,
  tallyOf,
  type ExperimentDetails,
  type ExperimentSummary,
  type Factor,
} from '#shared/subjects/experiments.ts'
import { LIMITS } from '#shared/limits.ts'
import { counted, formatDuration } from '#shared/numbers.ts'
import { InputError, Problems } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { getExperiment, listExperiments } from '#store/tables/experiments.ts'
import { getRun } from '#store/tables/runs.ts'
import { onShutdown } from '../../signals.ts'
import { addFactor } from '../factors.ts'
import { optionsOf, suggestion, wholeNumber, withDatabase, type CommonOptions } from '../options.ts'
import { printNotice, printResult, table } from '../output.ts'
import { progressBar, showLine } from '../progress.ts'
import { reachRedis, redisReminder, showObstacles, withRedisOptions, type RedisOptions } from '../redis.ts'
import { compareGroups } from './compare.ts'

interface ExperimentOptions extends CommonOptions, RedisOptions {
  vary?: Factor[]
  seeds: number
  seed?: number
  workers?: number
  generations?: number
  evaluations?: number
  name?: string
  resume?: number
}

export function addExperimentCommands(program: Command): void {
  withRedisOptions(program.command('experiment'))
    .description('run a project with several settings and seeds; Ctrl-C pauses it')
    .argument('[project]', 'a .cultivar.json file')
    .option(
      '--vary <path=values>',
      'a setting and its values, as in search.population=50,100; repeatable',
      addFactor,
    )
    .option('--seeds <n>', 'runs of each variant', wholeNumber(1, LIMITS.experimentRuns), 10)
    .option('--seed <n>', "the first seed (default: the project's, or 1)", wholeNumber(0))
    .option(
      '--workers <n>',
      'cores to use (default: all); with --redis, runs at once',
      wholeNumber(1, LIMITS.workers),
    )
    .option('--generations <n>', "generations of each run, in place of the project's budgets", wholeNumber(0))
    .option('--evaluations <n>', "evaluations of each run, in place of the project's budgets", wholeNumber(1))
    .option('--name <name>', 'what to call it')
    .addOption(
      new Option('--resume <experiment>', 'go on with a saved experiment')
        .argParser(wholeNumber(1))
        .conflicts(['vary', 'seeds', 'seed', 'generations', 'evaluations', 'name']),
    )
    .action(async (file: string | undefined, _own, command: Command) => {
      const options = optionsOf<ExperimentOptions>(command)
      const { resume } = options
      if ((file === undefined) === (resume === undefined))
        throw new InputError('Give either a project, or --resume with the number of an experiment.')
      const find = file === undefined ? () => resume as number : await prepare(file, options)
      await withDatabase(options, async (database) => {
        const redis = await reachRedis(options, () =>
          file === undefined ? nextProject(database, resume as number) : LoadedProject.read(file),
        )
        const experiment = find(database)
        await advance(database, experiment, options.workers, redis)
        await report(database, getExperiment(database, experiment), options)
      })
    })

  program
    .command('experiments')
    .description('list the saved experiments')
    .action((_own, command: Command) => {
      const options = optionsOf(command)
      return withDatabase(options, (database) => {
        const experiments = listExperiments(database, 0, Number.MAX_SAFE_INTEGER).rows.reverse()
        printResult(options, experiments, () => describeAll(experiments))
      })
    })
}

/** Checks every variant, and gives the way to record them. */
async function prepare(file: string, options: ExperimentOptions): Promise<(database: Database) => number> {
  const { vary: factors = [], seeds, seed: firstSeed, generations, evaluations, name } = options
  const design = { factors, seeds, firstSeed, name, budget: { generations, evaluations } }
  const loaded = LoadedProject.read(file)
  loaded.requirePlan()
  const layout = await layOut(loaded, design, pacerFor())
  requireSound(layout)
  for (const { message, budget } of layout.problems)
    printNotice(`Warning: ${message}${budget ? ` Try --evaluations ${budget.evaluations}.` : ''}`)
  return (database) => recordExperiment(database, layout, design)
}

async function advance(
  database: Database,
  experiment: number,
  workers?: number,
  redis?: RedisAddress,
): Promise<void> {
  let end = (): void => {}
  let fail: (error: unknown) => void = end
  const ending = new Promise<void>((resolve, reject) => ([end, fail] = [resolve, reject]))
  const queue = new ExperimentQueue(database, new RunManager(database, () => redis), {
    isWindow: false,
    onIdle: end,
    onFault: fail,
  })
  onShutdown(end)
  // A window may delete the experiment meanwhile.
  const look = (): string => progressLine(getExperiment(database, experiment))
  const endProgress = showLine(() => new Problems().attempt([], look) ?? '')
  const endObstacles = showObstacles(database, redis)
  try {
    queue.take(experiment, workers)
    const { waiting, groups } = getExperiment(database, experiment)
    printNotice(
      `Experiment ${experiment}: ${counted(groups.length, 'variant')}, ${counted(waiting, 'run')} to go.`,
    )
    await ending
  } finally {
    endProgress()
    endObstacles()
    await queue.close()
  }
}

function progressLine(details: ExperimentDetails): string {
  const left = details.secondsLeft === null ? '' : `  about ${formatDuration(details.secondsLeft)} left`
  return `${progressBar(details.share)}  ${tallyOf(details)}${left}`
}

/** Variants may be past comparing, with opposite goals say. That is no failure of the experiment. */
async function verdictOn(
  database: Database,
  details: ExperimentDetails,
): Promise<Awaited<ReturnType<typeof compareGroups>> | undefined> {
  const groups = finishedGroups(details)
  if (details.status !== 'finished' || groups.length === 0) return undefined
  try {
    return await compareGroups(database, groups, {
      on: getRun(database, groups[0].runs[0]).isPareto ? 'hypervolume' : 'fitness',
      leftOut: abandonedRuns(details),
    })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    printNotice(`The variants are not compared. ${error.message}`)
    return undefined
  }
}

async function report(
  database: Database,
  details: ExperimentDetails,
  options: ExperimentOptions,
): Promise<void> {
  const { experiment, name, status, total, ended, failed, waiting, error, warning, factors, groups } = details
  const result = { experiment, name, status, total, ended, failed, error, warning, factors, groups }
  const compared = await verdictOn(database, details)
  printResult(options, { ...result, comparison: compared?.result ?? null }, () =>
    [describe(details), compared?.words].filter(Boolean).join('\n\n'),
  )
  if (warning) printNotice(`Warning: ${warning}`)
  if (error) printNotice(error)
  if (waiting > 0)
    printNotice(
      `To go on: ${suggestion(options, `experiment --resume ${experiment}`)}${redisReminder(options)}`,
    )
  else if (ended < total)
    printNotice('The other runs were taken out of the queue by hand. "cultivar resume" goes on with one.')
  if (failed > 0) printNotice(`${counted(failed, 'run')} failed. Each one's log says why.`)
  if (error || failed > 0) process.exitCode = 1
}

function describe(details: ExperimentDetails): string {
  const rows = details.groups.map(({ name, runs, ended }) => [
    name,
    `${ended.length} of ${runs.length}`,
    runs.join(),
  ])
  return `Experiment ${details.experiment} ${details.status}: ${tallyOf(details)}.\n\n${table([['Variant', 'Finished', 'Runs'], ...rows])}`
}

function describeAll(experiments: ExperimentSummary[]): string {
  if (experiments.length === 0)
    return 'There are no experiments yet. "cultivar experiment --help" shows how to start one.'
  return table([
    ['Experiment', 'Name', 'Status', 'Progress'],
    ...experiments.map((summary) => [
      String(summary.experiment),
      summary.name,
      summary.status,
      tallyOf(summary),
    ]),
  ])
}
