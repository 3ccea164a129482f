import { statSync } from 'node:fs'
import path from 'node:path'
import type Sqlite from 'better-sqlite3'
import { connect, type Opening } from './connection.ts'
import { LITTLE_ROOM, roomBeside, StorageError, storageErrorOf } from './faults.ts'
import { newerFormat } from './format.ts'
import { migrations } from './migrations.ts'

const BUSY_MILLISECONDS = 20_000
const PAGES_RECLAIMED_AT_ONCE = 256

export type Row = Record<string, unknown>

export interface DatabaseOptions extends Partial<Opening> {
  /** Waits for the write lock however long it takes. A week's run should outlast a lock that someone forgot. */
  isPatient?: boolean
}

const stampOf = (file: string): string =>
  [file, `${file}-wal`]
    .map((part) => statSync(part, { throwIfNoEntry: false }))
    .map((stats) => (stats?.size ? stats.mtimeMs : 0))
    .join()

/**
 * One connection. Each thread and process opens its own; WAL mode lets them share the file.
 * Whatever the file or its disk is to blame for is thrown as a `StorageError`.
 */
export class Database {
  readonly file: string
  private readonly options: Required<DatabaseOptions>
  private readonly statements = new Map<string, Sqlite.Statement>()
  private connection: Sqlite.Database
  /** Why this connection can only read, and how the file was when it was made. */
  private viewing: { obstacle: StorageError; stamp: string } | undefined
  private reconnections = 0
  private latest: { fault: StorageError; room: number } | undefined

  constructor(file: string, options: DatabaseOptions = {}) {
    this.file = path.resolve(file)
    this.options = { steps: migrations, busyMilliseconds: BUSY_MILLISECONDS, isPatient: false, ...options }
    const { connection, obstacle } = connect(this.file, this.options)
    this.connection = connection
    this.viewing = obstacle && { obstacle, stamp: stampOf(this.file) }
  }

  get<Result = Row>(sql: string, ...values: unknown[]): Result | undefined {
    return this.guarded(() => this.statement(sql).get(...values) as Result | undefined)
  }

  all<Result = Row>(sql: string, ...values: unknown[]): Result[] {
    return this.guarded(() => this.statement(sql).all(...values) as Result[])
  }

  /** Rows one at a time. The connection cannot write until the last is taken. */
  *iterate<Result = Row>(sql: string, ...values: unknown[]): Iterable<Result> {
    try {
      yield* this.statement(sql).iterate(...values) as Iterable<Result>
    } catch (error) {
      throw this.explained(error)
    }
  }

  run(sql: string, ...values: unknown[]): Sqlite.RunResult {
    const work = (): Sqlite.RunResult => this.statement(sql).run(...values)
    return this.connection.inTransaction ? this.guarded(work) : this.write(work)
  }

  /** The first column of the first row. */
  number(sql: string, ...values: unknown[]): number {
    return Object.values(this.get(sql, ...values) ?? {})[0] as number
  }

  /** Takes the write lock at once: a lock taken half way cannot wait its turn. */
  write<Result>(work: () => Result): Result {
    if (this.connection.inTransaction) return this.guarded(() => this.connection.transaction(work)())
    this.reconnect()
    if (this.viewing) throw this.viewing.obstacle
    let hasBegun = false
    const transaction = this.connection.transaction(() => {
      hasBegun = true
      this.requireOwnFormat()
      return work()
    })
    for (;;) {
      try {
        const result = transaction.immediate()
        if (this.latest?.fault.kind !== 'damaged') this.latest = undefined
        return result
      } catch (error) {
        const isWaiting = this.options.isPatient && !hasBegun
        if (!isWaiting || storageErrorOf(error, this.file)?.kind !== 'busy') throw this.explained(error)
      }
    }
  }

  /** For a write that the user did not ask for, and that must not stand in the way of what they did. */
  writeIfPossible(work: () => void): boolean {
    try {
      this.write(work)
      return true
    } catch (error) {
      if (error instanceof StorageError) return false
      throw error
    }
  }

  /** Several queries that all see the same moment of a live run. */
  read<Result>(work: () => Result): Result {
    return this.guarded(() => this.connection.transaction(work).deferred())
  }

  /** The same for long work, which gets a connection of its own. */
  async snapshot<Result>(work: (moment: Database) => Promise<Result>): Promise<Result> {
    const moment = new Database(this.file, this.options)
    try {
      moment.connection.exec('BEGIN')
      moment.number('SELECT count(*) FROM sqlite_schema')
      return await work(moment)
    } finally {
      if (moment.latest) this.note(moment.latest.fault)
      moment.close()
    }
  }

  get bytes(): number {
    return this.number('PRAGMA page_count') * this.number('PRAGMA page_size')
  }

  /** Differs whenever this connection or any other has written. */
  version(): string {
    this.guarded(() => {
      this.reconnect()
      this.requireOwnFormat()
    })
    const counts = [this.number('PRAGMA data_version'), this.number('SELECT total_changes()')]
    return [this.reconnections, ...counts].join()
  }

  /** What is wrong, as far as is known. Damage stays; any other fault is over once a write works, or there is more room. */
  trouble(): StorageError | undefined {
    const { latest } = this
    if (latest?.fault.kind === 'full' && roomBeside(this.file) > latest.room + LITTLE_ROOM)
      this.latest = undefined
    return this.latest?.fault ?? this.viewing?.obstacle
  }

  /** Hears of a fault that SQLite cannot see, or that another connection met. */
  note(fault: StorageError): StorageError {
    const isNews = fault.file === this.file && fault !== this.viewing?.obstacle
    if (isNews && this.latest?.fault.kind !== 'damaged') this.latest = { fault, room: roomBeside(this.file) }
    return fault
  }

  limitCache(bytes: number): void {
    this.guarded(() => this.connection.pragma(`cache_size = -${bytes >> 10}`))
  }

  /** Gives some unused pages back to the disk. False once there are no more. */
  reclaim(): boolean {
    const unused = (): number => this.number('PRAGMA freelist_count')
    const before = unused()
    this.write(() => this.connection.exec(`PRAGMA incremental_vacuum(${PAGES_RECLAIMED_AT_ONCE})`))
    if (unused() < before) return true
    // The file shrinks at a checkpoint. If another connection is in the way, a later one will do it.
    this.connection.pragma('busy_timeout = 0')
    try {
      this.guarded(() => this.connection.pragma('wal_checkpoint(TRUNCATE)'))
    } finally {
      this.connection.pragma(`busy_timeout = ${this.options.busyMilliseconds}`)
    }
    return false
  }

  close(): void {
    this.connection.close()
  }

  private statement(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql)
    if (!statement) this.statements.set(sql, (statement = this.connection.prepare(sql)))
    return statement
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      throw this.explained(error)
    }
  }

  /** A transaction's work may fail on files of its own, so only SQLite's errors are put down to this one. */
  private explained(error: unknown): unknown {
    const isOurs = error instanceof StorageError || (error as Error | undefined)?.name === 'SqliteError'
    const fault = isOurs && storageErrorOf(error, this.file)
    return fault ? this.note(fault) : error
  }

  /** A newer Cultivar may migrate the file while this one has it open. */
  private requireOwnFormat(): void {
    const [format, own] = [this.number('PRAGMA user_version'), this.options.steps.length]
    if (format > own) throw newerFormat(this.file, format, own)
  }

  /** A connection that only views sees no later change, and the file may have become writable. */
  private reconnect(): void {
    if (!this.viewing || this.connection.inTransaction || !this.connection.open) return
    const stamp = stampOf(this.file)
    const { connection, obstacle } = connect(this.file, this.options)
    if (obstacle && stamp === this.viewing.stamp) return void connection.close()
    this.connection.close()
    this.statements.clear()
    this.connection = connection
    this.viewing = obstacle && { obstacle, stamp }
    this.latest = undefined
    this.reconnections++
  }
}
