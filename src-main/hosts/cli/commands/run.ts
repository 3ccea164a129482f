import path from 'node:path'
import { Option, type Command } from 'commander'
import { beginRun, continueRun } from '#service/running/launch.ts'
import { addToRun, type Ancestor } from '#service/running/descendants.ts'
import { beginAgain } from '#service/savedRuns/offshoots.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunManager } from '#service/running/runManager.ts'
import { changeSettings, settingsWith } from '#service/running/runSettings.ts'
import { resultOf } from '#service/running/runResult.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { requireTrustedEvaluator } from '#service/savedRuns/trust.ts'
import { isBinary } from '#shared/dataset.ts'
import type { Factor } from '#shared/subjects/experiments.ts'
import { LIMITS } from '#shared/limits.ts'
import { coverageInWords, type DesignMap } from '#shared/subjects/map.ts'
import { counted, formatDuration, formatFitness } from '#shared/numbers.ts'
import { formatProblem, InputError } from '#shared/problems.ts'
import { REASON_WORDS, type IndividualRecord, type RunDetails } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import type { Lease } from '#store/lease.ts'
import { getRun } from '#store/tables/runs.ts'
import { onShutdown } from '../../signals.ts'
import { addFactor } from '../factors.ts'
import { describeFit, describeFront, withFormula, type FrontMember } from '../formulas.ts'
import { optionsOf, suggestion, wholeNumber, withDatabase, type CommonOptions } from '../options.ts'
import { printNotice, printResult } from '../output.ts'
import { showProgress } from '../progress.ts'
import { reachRedis, redisReminder, showObstacles, withRedisOptions, type RedisOptions } from '../redis.ts'

const LONGEST_TEXT = 20_000

interface RunOptions extends CommonOptions, RedisOptions {
  seed?: number
  startFile?: string
  startRun?: number
  set?: Factor[]
  from?: number
  copies?: boolean
  workers?: number
  generations?: number
  evaluations?: number
}

function withRunOptions(command: Command): Command {
  return withRedisOptions(
    command
      .option('--generations <n>', "total generations, in place of the project's budgets", wholeNumber(0))
      .option('--evaluations <n>', "total evaluations, in place of the project's budgets", wholeNumber(1))
      .option(
        '--workers <n>',
        'evaluations at once (default: one for each core)',
        wholeNumber(1, LIMITS.workers),
      ),
  )
}

function withAncestorOptions(command: Command, what: string): Command {
  return command
    .option('--from <individual>', `make ${what} of mutants of one individual`, wholeNumber(1))
    .option('--copies', 'with --from: of exact copies instead')
}

function ancestorOf({ from, copies }: RunOptions): Ancestor | undefined {
  if (copies && !from) throw new InputError('--copies needs --from, to say of which individual.')
  return from ? { id: from, changes: [], brood: copies ? 'copies' : 'mutants' } : undefined
}

export function addRunCommands(program: Command): void {
  withRunOptions(program.command('run'))
    .description('evolve a project; Ctrl-C pauses it')
    .argument('<project>', 'a .cultivar.json file')
    .option(
      '--seed <n>',
      "the same seed gives the same run (default: the project's, or a new one)",
      wholeNumber(0),
    )
    .option(
      '--start-file <file>',
      'begin with the individuals in a CSV or JSON file, a text, or a folder of texts',
    )
    .addOption(
      new Option('--start-run <run>', "begin with a saved run's last population")
        .argParser(wholeNumber(1))
        .conflicts('startFile'),
    )
    .action((file: string, _own, command: Command) => {
      const options = optionsOf<RunOptions>(command)
      const { seed, generations, evaluations, startFile, startRun } = options
      const start = startFile ? { file: path.resolve(startFile) } : startRun ? { run: startRun } : undefined
      const loaded = LoadedProject.read(file)
      for (const warning of loaded.requireRunnable()) printNotice(formatProblem(file, warning))
      return advance(options, loaded, (database) =>
        beginRun(database, loaded, { seed, start, budget: { generations, evaluations } }),
      )
    })

  withAncestorOptions(withRunOptions(program.command('resume')), 'the next generation')
    .description('go on with a saved run')
    .argument('<run>', "the run's number", wholeNumber(1))
    .option(
      '--set <path=value>',
      'change the search or a stop rule first, as in search.population=200; repeatable',
      addFactor,
    )
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<RunOptions>(command)
      const { generations, evaluations } = options
      return advance(options, run, (database) => {
        const saved = new SavedRun(database, run)
        saved.loaded.requireRunnable()
        requireTrustedEvaluator(saved)
        const ancestor = ancestorOf(options)
        if (options.set) changeSettings(database, saved, settingsWith(saved, options.set))
        if (ancestor) addToRun(database, new SavedRun(database, run), ancestor)
        const lease = continueRun(database, saved, { generations, evaluations })
        if (lease.warning) printNotice(lease.warning)
        return lease
      })
    })

  withAncestorOptions(withRunOptions(program.command('rerun')), 'the first population')
    .description("start a new run with a saved run's project and settings")
    .argument('<run>', "the run's number", wholeNumber(1))
    .option('--seed <n>', 'the seed (default: a new one)', wholeNumber(0))
    .addOption(new Option('--same-seed', "the saved run's own seed").conflicts('seed'))
    .action((run: number, _own, command: Command) => {
      const options = optionsOf<RunOptions & { sameSeed?: boolean }>(command)
      return advance(options, run, (database) => {
        const saved = new SavedRun(database, run)
        saved.loaded.requireRunnable()
        requireTrustedEvaluator(saved)
        const { sameSeed, seed, generations, evaluations } = options
        return beginAgain(database, saved, sameSeed ? saved.seed : seed, ancestorOf(options), {
          generations,
          evaluations,
        })
      })
    })
}

function advance(
  options: RunOptions,
  subject: LoadedProject | number,
  takeLease: (database: Database) => Lease,
): Promise<void> {
  return withDatabase(options, async (database) => {
    const redis = await reachRedis(options, () =>
      typeof subject === 'number' ? new SavedRun(database, subject).loaded : subject,
    )
    if (redis && options.workers)
      printNotice('With --redis, --workers has no effect: give it to each worker.')
    const manager = new RunManager(database, () => redis)
    let suspending: Promise<void> | undefined
    onShutdown(() => void (suspending ??= manager.suspendAll()))
    const lease = takeLease(database)
    const before = getRun(database, lease.run)
    const endProgress = showProgress(() => getRun(database, lease.run))
    const endObstacles = showObstacles(database, redis)
    const fault = await manager.launch({ lease, workers: options.workers })
    await suspending
    endProgress()
    endObstacles()
    if (fault instanceof StorageError && fault.isPassing) {
      printNotice(`Run ${lease.run} is paused. ${fault.message}\n${wayOn(lease.run, options)}`)
      process.exitCode = 1
      return
    }
    if (fault) throw fault
    const details = report(new SavedRun(database, lease.run), options)
    if (
      details.status === 'finished' &&
      details.reason !== 'target' &&
      details.individuals === before.individuals
    ) {
      printNotice(
        'There was nothing left to do. To go on, give a larger total with --generations or --evaluations.',
      )
    }
  })
}

const wayOn = (run: number, options: RunOptions): string =>
  `To go on: ${suggestion(options, `resume ${run}`)}${redisReminder(options)}`

function report(saved: SavedRun, options: RunOptions): RunDetails {
  const details = saved.details()
  const result = resultOf(saved)
  const { run, status, error, best, front = [], frontIds, frontFormulas } = result
  const leader = details.leader === null ? undefined : saved.record(saved.history.individual(details.leader))
  const formulas = frontFormulas?.map((formula, place) => ({
    id: frontIds?.[place] ?? 0,
    fitness: front[place],
    formula,
  }))
  const targets = saved.loaded.dataset?.targets
  printResult(options, result, () =>
    describe(
      options,
      details,
      leader && { ...leader, text: withFormula(leader.text, best?.formula) },
      front.length,
      result.map,
      formulas,
      targets && leader ? describeFit(leader.measures, targets.every(isBinary)) : [],
    ),
  )
  if (status === 'paused') printNotice(wayOn(run, options))
  if (status === 'waiting')
    printNotice(
      `Its gallery waits for your choices. To go on, open run ${run} under Runs in the window, or in a browser with: ` +
        suggestion(options, 'serve'),
    )
  if (result.nearestMiss && options.json) printNotice(describeMiss(details, leader as IndividualRecord))
  if (status === 'failed') printNotice(`Run ${run} failed. ${error ?? ''}`)
  if (status === 'failed') process.exitCode = 1
  return details
}

function describe(
  options: RunOptions,
  details: RunDetails,
  leader: IndividualRecord | undefined,
  frontSize: number | undefined,
  map: DesignMap | undefined,
  formulas: readonly FrontMember[] | undefined,
  fit: readonly string[],
): string {
  const { run, status, reason, generations, evaluations, failures, seconds, seed, search, objectives } =
    details
  const lines = [
    `Run ${run} ${status === 'waiting' ? 'is waiting for you' : status}${reason && reason !== 'user' ? ` because ${REASON_WORDS[reason]}` : ''}.`,
    `${counted(generations, 'generation')}, ${counted(evaluations, 'evaluation')}, ${counted(failures, 'failure')}, ` +
      `${formatDuration(seconds)}. Algorithm ${search.algorithm}, seed ${seed}.`,
  ]
  if (frontSize) lines.push(`The Pareto front has ${counted(frontSize, 'individual')}; --json lists them.`)
  if (map) lines.push(`The map has a design in ${coverageInWords(map)}; --json lists them.`)
  if (formulas?.length) lines.push('', describeFront(formulas, objectives), '')
  if (leader && details.bestFitness) {
    const title = frontSize ? `Best on ${objectives[0].name}` : 'Best'
    lines.push(
      `${title}: individual ${leader.id}, ${formatFitness(objectives, leader.fitness)}`,
      ...fit,
      '',
      abridged(leader.text, run, options),
    )
  } else if (leader && details.favourite) {
    lines.push(`Favourite: individual ${leader.id}`, '', abridged(leader.text, run, options))
  } else if (leader && leader.brokenRules.length > 0) {
    lines.push(describeMiss(details, leader), '', abridged(leader.text, run, options))
  }
  return lines.join('\n')
}

/** A picture's text would push all the rest off the screen. */
const abridged = (text: string, run: number, options: RunOptions): string =>
  text.length > LONGEST_TEXT
    ? `${text.slice(0, 200)}…\nFor all of it: ${suggestion(options, `show ${run}`)}`
    : text

function describeMiss({ failures }: RunDetails, { id, brokenRules }: IndividualRecord): string {
  const lack = failures > 0 ? 'both met the rules and could be scored' : 'met the rules'
  return `No individual ${lack}. The nearest, ${id}, breaks: ${brokenRules.join('; ')}`
}
