import {
  contract,
  requestSchema,
  type Event,
  type Handlers,
  type Refusal,
  type Reply,
  type RequestName,
} from '#shared/contract.ts'
import type { Trouble } from '#shared/subjects/database.ts'
import { InputError, inputErrorOf, messageOf, Problems } from '#shared/problems.ts'
import { validate } from '#shared/project/validate.ts'
import { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import { runningRuns } from '#store/tables/runs.ts'
import { ConsentNeeded } from './projects/consent.ts'
import { dashboardHandlers } from './handlers/dashboard.ts'
import { RedisSetting } from './distribution/redisSetting.ts'
import { ExperimentQueue } from './experiments/queue.ts'
import { comparisonHandlers } from './handlers/comparisons.ts'
import { draftHandlers } from './handlers/drafts.ts'
import { experimentHandlers } from './handlers/experiments.ts'
import { galleryHandlers } from './handlers/galleries.ts'
import { individualHandlers } from './handlers/individuals.ts'
import { lineageHandlers } from './handlers/lineage.ts'
import { mapHandlers } from './handlers/maps.ts'
import { networkHandlers } from './handlers/networks.ts'
import { pictureHandlers } from './handlers/pictures.ts'
import { pluginHandlers } from './handlers/plugins.ts'
import { projectHandlers } from './handlers/projects.ts'
import { replayHandlers } from './handlers/replays.ts'
import { reproductionHandlers } from './handlers/reproduction.ts'
import { redisHandlers } from './handlers/redis.ts'
import { tableHandlers } from './handlers/tables.ts'
import { runHandlers } from './handlers/runs.ts'
import { savedRunHandlers } from './handlers/savedRuns.ts'
import { Latest } from './pacer.ts'
import { askBeforePlugins } from './plugins/gate.ts'
import { RunManager } from './running/runManager.ts'
import { runOpener } from './savedRuns/savedRun.ts'

const WATCH_MILLISECONDS = 250

/** The contract's one implementation. Every transport hands its requests to `dispatch`. */
export class Service {
  private readonly database: Database
  private readonly manager: RunManager
  private readonly queue: ExperimentQueue
  private readonly handlers: Handlers
  private readonly stopAsking: () => void
  private readonly watcher: NodeJS.Timeout
  /** Scoring outside any run, and sorting or filtering a table. */
  private readonly scoring = new Latest()
  private readonly selecting = new Latest()
  private readonly closing = new AbortController()

  constructor(databaseFile: string, emit: (event: Event) => void) {
    const database = (this.database = new Database(databaseFile))
    this.stopAsking = askBeforePlugins(database)
    const redis = new RedisSetting(database)
    this.manager = new RunManager(database, () => redis.address())
    this.queue = new ExperimentQueue(database, this.manager, { isWindow: true, onFault: logUnexpected })
    const open = runOpener(database)
    this.handlers = {
      'database.status': () => ({ isOpen: true, trouble: troubleOf(database.trouble()) }),
      'database.open': () => ({}),
      ...projectHandlers(database),
      ...pluginHandlers(database, open),
      ...tableHandlers(database),
      ...comparisonHandlers(database, this.closing.signal),
      ...draftHandlers(database, this.scoring),
      ...experimentHandlers(database, this.queue, this.closing.signal),
      ...runHandlers(database, open, this.manager),
      ...dashboardHandlers(database, open, this.closing.signal),
      ...individualHandlers(database, open, this.manager, this.scoring, this.selecting, this.closing.signal),
      ...galleryHandlers(database, open, this.manager),
      ...lineageHandlers(open, this.closing.signal),
      ...mapHandlers(open),
      ...networkHandlers(open),
      ...pictureHandlers(database, open, this.closing.signal),
      ...replayHandlers(open),
      ...reproductionHandlers(database, open),
      ...redisHandlers(database, redis),
      ...savedRunHandlers(database, open, this.manager, this.closing.signal),
    }

    // Watching the database covers our own threads and other processes alike. A process that
    // dies writes nothing, and nor does a disk that fills, hence the other two parts.
    const look = (): string => {
      try {
        return [database.version(), runningRuns(database), database.trouble()?.message].join()
      } catch (error) {
        logUnexpected(error)
        return messageOf(error)
      }
    }
    let seen = look()
    this.watcher = setInterval(() => {
      if (seen !== (seen = look())) emit({ event: 'runs.changed' })
    }, WATCH_MILLISECONDS)
  }

  /** Never rejects: whatever goes wrong becomes a refusal. */
  async dispatch(message: unknown): Promise<Reply> {
    const request = requestSchema.safeParse(message).data
    try {
      if (!request || !Object.hasOwn(contract, request.name))
        throw new InputError(`Unknown request "${request?.name}".`)
      if (this.closing.signal.aborted) throw new InputError('Cultivar is shutting down.')
      const name = request.name as RequestName
      const problems = new Problems()
      const input = validate(contract[name].input, request.input, [], problems)
      if (!input) throw inputErrorOf(problems, [name])
      return { id: request.id, output: await this.handlers[name](input as never) }
    } catch (error) {
      return { id: request?.id ?? -1, refusal: refusalOf(error) }
    }
  }

  /** Pauses this process's runs, and ends their evaluators. */
  async close(): Promise<void> {
    this.closing.abort()
    clearInterval(this.watcher)
    await Promise.all([
      this.queue.close(),
      this.manager.suspendAll(),
      this.scoring.cancel(),
      this.selecting.cancel(),
    ])
    this.database.close()
    this.stopAsking()
  }
}

/** The window is told of the database's trouble. */
function logUnexpected(error: unknown): void {
  if (!(error instanceof StorageError)) console.error(error)
}

export function troubleOf(fault: StorageError | undefined): Trouble | null {
  return fault ? { kind: fault.kind, file: fault.file, message: fault.message } : null
}

export function refusalOf(error: unknown): Refusal {
  const message = messageOf(error)
  if (error instanceof ConsentNeeded) return { kind: 'consent', message, consent: error.request }
  if (error instanceof InputError) return { kind: 'input', message }
  if (error instanceof StorageError) return { kind: 'storage', message }
  console.error(error)
  return { kind: 'internal', message }
}
