import { setFlagsFromString } from 'node:v8'
import { Worker } from 'node:worker_threads'
import { PASSWORD_VARIABLE, type RedisAddress } from '#evaluation/queue/address.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import { abandonedTokens, LeaseLost, type Ending, type Lease } from '#store/lease.ts'
import { savePassingConsents } from '#store/tables/preferences.ts'
import { surveyRedis } from '../distribution/remote.ts'
import { installation } from '../installation.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import type { Wish } from './runControl.ts'
import { endingAfter, recordEnding } from './endings.ts'
import type { Advance } from './runner.ts'
import type { ThreadFault } from './runThread.ts'

/** How long a thread gets to end by itself. One that is deep in breeding hears nothing until it is done. */
const GRACE_MILLISECONDS = 4000
const RETRY_MILLISECONDS = 1000

/** The runs that this process is advancing, a thread each. */
export class RunManager {
  private readonly database: Database
  private readonly threads = new Map<number, { worker: Worker; ended: Promise<unknown>; lease: Lease }>()
  /** Where its runs' evaluations go, if not to this computer. Throws if the setting cannot work. */
  readonly redis: () => RedisAddress | undefined

  constructor(database: Database, redis: () => RedisAddress | undefined = () => undefined) {
    this.database = database
    this.redis = redis
  }

  /** Throws if the project's runs would go to a Redis that cannot be used. Once begun, they would wait for it. */
  async requireRedis({ evaluator }: LoadedProject): Promise<void> {
    try {
      const address = evaluator && this.redis()
      if (address) await surveyRedis(address)
    } catch (error) {
      throw new InputError(`${messageOf(error)} See "Other machines" in the project's Search tab.`)
    }
  }

  /** Resolves when the run has ended or paused, and all of it is saved; or else with what kept it from being saved. */
  launch(advance: Advance): Promise<StorageError | LeaseLost | undefined> {
    const { lease } = advance
    savePassingConsents(this.database)
    // A whole generation is alive at once, so V8 may take individuals for long-lived, and make all later ones in its old
    // space. Whether it does is a matter of timing, and costs a fast run a fifth of its speed.
    setFlagsFromString('--no-allocation-site-pretenuring')
    let redis: RedisAddress | undefined
    try {
      redis = this.redis()
    } catch {
      // Whoever needs Redis has asked before taking the lease, so this is a run that does not.
    }
    // A program that uses the package keeps its own environment, but evaluators must not inherit the password.
    const env = { ...process.env }
    delete env[PASSWORD_VARIABLE]
    const worker = new Worker(installation.runThread, {
      env,
      workerData: { databaseFile: this.database.file, advance: { ...advance, redis } },
      // Dead genomes lie outside the heap, and are only freed when it is collected: keep that frequent.
      resourceLimits: { maxYoungGenerationSizeMb: 24 },
    })
    let fault: StorageError | LeaseLost | undefined
    worker.on('error', (error) => (fault = this.settle(lease, endingAfter(error))))
    worker.on('message', (met: ThreadFault) => {
      if (met === 'lost') return void (fault = new LeaseLost(lease.run))
      const error = (fault = new StorageError(met.kind, this.database.file, met.detail))
      this.settle(lease, endingAfter(error))
      this.database.note(error)
    })
    const ended = new Promise<typeof fault>((resolve) =>
      worker.once('exit', () => {
        // A quick resume may have put a new thread in this one's place.
        if (this.threads.get(lease.run)?.worker === worker) this.threads.delete(lease.run)
        resolve(fault)
      }),
    )
    this.threads.set(lease.run, { worker, ended, lease })
    return ended
  }

  /** Resolves once the run has done as asked; false if it is not one of ours. */
  async request(run: number, wish: Wish): Promise<boolean> {
    const thread = this.threads.get(run)
    if (!thread) return false
    thread.worker.postMessage(wish)
    let wasCut = false
    const cut = (): void => {
      wasCut = true
      void thread.worker.terminate()
    }
    const deadline = wish === 'pause' ? undefined : setTimeout(cut, GRACE_MILLISECONDS)
    await thread.ended
    clearTimeout(deadline)
    // Its last commit is a checkpoint like any other.
    if (wasCut) this.settle(thread.lease, { status: wish === 'stop' ? 'stopped' : 'paused', reason: 'user' })
    return true
  }

  setPace(run: number, pace: number | undefined): void {
    this.threads.get(run)?.worker.postMessage({ pace })
  }

  async suspendAll(): Promise<void> {
    await Promise.all([...this.threads.keys()].map((run) => this.request(run, 'suspend')))
  }

  /** Records an ending that the thread may not have. Until that can be done, the run reads as interrupted here. */
  private settle(lease: Lease, ending: Ending): StorageError | undefined {
    try {
      recordEnding(this.database, lease, ending)
    } catch (error) {
      if (!(error instanceof LeaseLost)) {
        abandonedTokens.add(lease.token)
        // The database may have been closed since.
        if (!(error instanceof StorageError)) return undefined
        // Waiting for a lock again and again would hold up every request.
        if (error.kind === 'full') setTimeout(() => this.settle(lease, ending), RETRY_MILLISECONDS).unref()
        return error
      }
    }
    abandonedTokens.delete(lease.token)
    return undefined
  }
}
