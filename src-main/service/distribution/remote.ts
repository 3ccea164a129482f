// The ways in to Redis. Each loads BullMQ or its client only when it is called.
import { hostname } from 'node:os'
import type { Evaluator } from '#evaluation/definition.ts'
import type { RedisAddress } from '#evaluation/queue/address.ts'
import { differenceOf } from '#evaluation/queue/protocol.ts'
import type { QueueWorker } from '#evaluation/queue/queueWorker.ts'
import { stampOf } from '#formats/textFile.ts'
import { IN_THE_ENGINE, type RedisSurvey } from '#shared/subjects/fleet.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { forgetFleet, keepFleet } from '#store/tables/fleets.ts'
import { appendLog } from '#store/tables/log.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import type { RunControl } from '../running/runControl.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'
import { decidingFiles, fingerprintOf } from './fingerprint.ts'

/** A whole generation is queued at once, up to this, so that a worker who joins finds work. */
export const MOST_QUEUED = 10_000

export function requireDistributable(loaded: LoadedProject): void {
  loaded.requirePlan()
  if (!loaded.evaluator) throw new InputError(IN_THE_ENGINE)
}

/** Throws an `InputError` unless Redis can be used. */
export async function surveyRedis(address: RedisAddress, loaded?: LoadedProject): Promise<RedisSurvey> {
  const { survey } = await import('#evaluation/queue/roster.ts')
  return survey(address, loaded && fingerprintOf(loaded))
}

/** Nothing if the run is to be scored on this computer. */
export async function openRemote(
  database: Database,
  saved: SavedRun,
  address: RedisAddress | undefined,
  control: RunControl,
): Promise<Evaluator | undefined> {
  const { run, loaded, plan } = saved
  const log = (level: 'info' | 'warning', message: string): void =>
    appendLog(database, run, { generation: saved.details().generations, level, message })
  // These are called from timers. The next commit meets the same fault, a full disk say, and reports it.
  const guarded = (write: () => void): void => {
    try {
      write()
    } catch {
      control.request('suspend')
    }
  }
  forgetFleet(database, run)
  if (!address) return undefined
  log(
    'info',
    loaded.evaluator ? `Sending evaluations to ${address.shown}.` : `Redis is not used. ${IN_THE_ENGINE}`,
  )
  if (!loaded.evaluator) return undefined
  const { RemoteEvaluator } = await import('#evaluation/queue/remoteEvaluator.ts')
  return RemoteEvaluator.open({
    address,
    card: {
      name: `run ${run} on ${hostname()}`,
      project: plan.project.name,
      fingerprint: fingerprintOf(loaded),
    },
    plan,
    retries: Number(loaded.evaluator.settings.retries ?? 0),
    isDraining: () => control.isDraining,
    onFleet: (fleet) => guarded(() => keepFleet(database, run, fleet)),
    onNews: (level, message) => guarded(() => log(level, message)),
  })
}

interface WorkerOptions {
  address: RedisAddress
  slots: number
  name: string
  /** Never opened: only kept out of an evaluator's copies of the folder. */
  databaseFile: string
  onNews(message: string): void
}

/** Serves the project's runs. `ended` settles once the worker has left and its evaluator is closed. */
export async function startWorker(
  loaded: LoadedProject,
  { databaseFile, name, ...options }: WorkerOptions,
): Promise<{ worker: QueueWorker; ended: Promise<void> }> {
  const plan = loaded.requirePlan()
  const files = decidingFiles(loaded)
  const stamp = (): string => [...files.values()].map(stampOf).join()
  let seen = stamp()
  const fingerprint = fingerprintOf(loaded, files)
  const requireUnchanged = (): void => {
    const now = stamp()
    if (now === seen) return
    const current = fingerprintOf(loaded, files)
    if (current.whole !== fingerprint.whole)
      throw new Error(
        `The worker has left, because ${differenceOf(fingerprint, current)} changed after it started.`,
      )
    seen = now
  }
  const { QueueWorker } = await import('#evaluation/queue/queueWorker.ts')
  const evaluator = loaded.createEvaluator(databaseFile) as Evaluator
  const card = { name, project: plan.project.name, fingerprint }
  const worker = new QueueWorker({ ...options, card, plan, evaluator, requireUnchanged })
  return { worker, ended: worker.ended.finally(() => evaluator.close()) }
}
