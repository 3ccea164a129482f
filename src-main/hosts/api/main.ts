// The package's entry point. It loads nothing of Electron's.
import path from 'node:path'
import { z } from 'zod'
import { redisAddress } from '#evaluation/queue/address.ts'
import { requireDistributable, surveyRedis } from '#service/distribution/remote.ts'
import { defaultDatabaseFile } from '#service/installation.ts'
import { beginRun, continueRun, randomSeed } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunManager } from '#service/running/runManager.ts'
import { resultOf } from '#service/running/runResult.ts'
import { drawSamples } from '#service/projects/samples.ts'
import { LIMITS } from '#shared/limits.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { agreeOrThrow, requireTrustedEvaluator } from '#service/savedRuns/trust.ts'
import { noScores } from '#shared/subjects/byEye.ts'
import { describeProblem, InputError, inputErrorOf, Problems } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { budgetSchema, seedSchema } from '#shared/project/schema.ts'
import { validate } from '#shared/project/validate.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { launch } from '#shared/requests/common.ts'
import { Database } from '#store/database.ts'
import { getFleet } from '#store/tables/fleets.ts'
import type { Lease } from '#store/lease.ts'
import { getRun } from '#store/tables/runs.ts'
import type * as Api from './api.d.ts'
import { searchOf } from './search.ts'

export { InputError }

const PROGRESS_MILLISECONDS = 250

const optionsSchema = z.strictObject({
  ...budgetSchema.pick({ generations: true, evaluations: true }).shape,
  seed: seedSchema.optional(),
  database: z.string().min(1).optional(),
  trust: z.boolean().optional(),
  workers: launch.workers,
  redis: z.string().optional(),
  redisCa: z.string().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.custom<(progress: Api.Progress) => void>((value) => typeof value === 'function').optional(),
})
type Options = z.output<typeof optionsSchema>

function checked<Schema extends z.ZodType>(schema: Schema, given: unknown, name: string): z.output<Schema> {
  const problems = new Problems()
  const value = validate(schema, given, [], problems)
  if (value === undefined) throw inputErrorOf(problems, [name])
  return value
}

function optionsOf(given: unknown): Options {
  const options = checked(optionsSchema, given, 'options')
  if (options.redisCa !== undefined && options.redis === undefined)
    throw new InputError('The option "redisCa" needs "redis", to say of which server.')
  return options
}

/** Finds the project, and how to lease a run of it. */
type Opening = (
  database: Database,
  options: Options,
  isTold: boolean,
) => { loaded: LoadedProject; lease(): Lease }
type Begun = { database: Database; lease: Lease; loaded: LoadedProject }

function runnable(open: Opening, fixed: Pick<Options, 'database'> = {}): Api.Runnable<Api.StartOptions> {
  function leaseIn(database: Database, options: Options, isTold: boolean): Begun {
    const { loaded, lease } = open(database, options, isTold)
    if (!isTold) loaded.requireRunnable()
    else if (loaded.plan?.isByEye)
      throw new InputError(
        noScores('This project', 'there are none to tell. Choose in the window, or use "ask-tell"'),
      )
    else if (!loaded.evaluator)
      throw new InputError(
        'This project scores itself. To tell the scores, give it "evaluator": {"kind": "ask-tell"}.',
      )
    if (options.redis !== undefined) requireDistributable(loaded)
    return { database, loaded, lease: lease() }
  }

  function begin(options: Options, isTold: boolean): Begun {
    // The SQLite addon would crash the process.
    if (Number(process.versions.napi) < 10)
      throw new Error(`Cultivar needs Node 22.14 or newer, and this is ${process.version}.`)
    const database = new Database(fixed.database ?? options.database ?? defaultDatabaseFile())
    try {
      for (;;) {
        try {
          return leaseIn(database, options, isTold)
        } catch (error) {
          agreeOrThrow(database, error, options.trust ?? false, 'give the option "trust: true"')
        }
      }
    } catch (error) {
      database.close()
      throw error
    }
  }

  return {
    async run(given = {}) {
      const options = optionsOf(given)
      const redis = options.redis === undefined ? undefined : redisAddress(options.redis, options.redisCa)
      if (redis) await surveyRedis(redis)
      const { database, lease } = begin(options, false)
      const { workers, signal, onProgress } = options
      const manager = new RunManager(database, () => redis)
      let pausing: Promise<unknown> | undefined
      const pause = (): void => void (pausing ??= manager.suspendAll())
      const report = (): void => {
        const { run, generations, evaluations, bestFitness } = getRun(database, lease.run)
        const waiting = redis && getFleet(database, run)?.obstacle
        onProgress?.({ run, generations, evaluations, bestFitness, ...(waiting && { waiting }) })
      }
      // Thrown from a timer, it would end the caller's process.
      let fault: { error: unknown } | undefined
      const timer = setInterval(() => {
        try {
          report()
        } catch (error) {
          fault = { error }
          clearInterval(timer)
          pause()
        }
      }, PROGRESS_MILLISECONDS)
      try {
        const ended = manager.launch({ lease, workers })
        if (signal?.aborted) pause()
        signal?.addEventListener('abort', pause)
        const unsaved = await ended
        await pausing
        if (unsaved) throw unsaved
        if (fault) throw fault.error
        report()
        return resultOf(new SavedRun(database, lease.run))
      } finally {
        clearInterval(timer)
        signal?.removeEventListener('abort', pause)
        database.close()
      }
    },
    search(given = {}) {
      const options = optionsOf(given)
      if (options.redis !== undefined)
        throw new InputError('A search is told its scores, so it takes no "redis".')
      const { database, lease, loaded } = begin(options, true)
      return searchOf(database, lease, loaded.requirePlan())
    },
  }
}

function projectOf(loaded: LoadedProject): Api.Project {
  const plan = loaded.requirePlan()
  return {
    name: plan.project.name,
    objectives: plan.project.objectives.map(({ name, goal }) => ({ name, goal })),
    warnings: loaded.requireSound().map(describeProblem),
    sample: (count, seed = randomSeed()) =>
      drawSamples(
        plan,
        checked(z.int().min(0).max(LIMITS.samples), count, 'count'),
        checked(seedSchema, seed, 'seed'),
      ).map(({ text }) => text),
    ...runnable((database, { seed, generations, evaluations }) => ({
      loaded,
      lease: () => beginRun(database, loaded, { seed, budget: { generations, evaluations } }),
    })),
  }
}

export const loadProject: typeof Api.loadProject = (file) => projectOf(LoadedProject.read(file))

export const createProject: typeof Api.createProject = (project, folder = '.') =>
  projectOf(new LoadedProject(path.resolve(folder, `project${PROJECT_SUFFIX}`), formatProjectText(project)))

export const openRun: typeof Api.openRun = (run, file) =>
  runnable(
    (database, { seed, generations, evaluations }, isTold) => {
      if (seed !== undefined) throw new InputError('A saved run keeps its seed, so it takes no "seed".')
      const saved = new SavedRun(database, checked(z.int().min(1), run, 'run'))
      const lease = (): Lease => {
        if (!isTold) requireTrustedEvaluator(saved)
        return continueRun(database, saved, { generations, evaluations })
      }
      return { loaded: saved.loaded, lease }
    },
    { database: file },
  )
