import { mkdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import Sqlite from 'better-sqlite3'
import { InputError, messageOf } from '#shared/problems.ts'
import { migrations } from './migrations.ts'

/** "CULT": marks the file as ours, so that another program's database is never written to. */
export const APPLICATION_ID = 0x43554c54
const PAGE_BYTES = 1 << 14
const CHECKPOINT_BYTES = 1 << 26
const BUSY_MILLISECONDS = 60_000
const PAGES_RECLAIMED_AT_ONCE = 256

export type Row = Record<string, unknown>

/** One connection. Each thread and process opens its own; WAL mode lets them share the file. */
export class Database {
  readonly file: string
  private readonly connection: Sqlite.Database
  private readonly statements = new Map<string, Sqlite.Statement>()

  constructor(file: string, steps: readonly string[] = migrations) {
    this.file = path.resolve(file)
    let connection: Sqlite.Database | undefined
    try {
      mkdirSync(path.dirname(this.file), { recursive: true })
      this.connection = connection = new Sqlite(this.file, { timeout: BUSY_MILLISECONDS })
      this.bringUpToDate(steps)
    } catch (error) {
      connection?.close()
      throw new InputError(`Cannot open the database ${this.file}: ${messageOf(error)}.`, { cause: error })
    }
  }

  get<Result = Row>(sql: string, ...values: unknown[]): Result | undefined {
    return this.statement(sql).get(...values) as Result | undefined
  }

  all<Result = Row>(sql: string, ...values: unknown[]): Result[] {
    return this.statement(sql).all(...values) as Result[]
  }

  /** Rows one at a time. The connection cannot write until the last is taken. */
  iterate<Result = Row>(sql: string, ...values: unknown[]): Iterable<Result> {
    return this.statement(sql).iterate(...values) as Iterable<Result>
  }

  run(sql: string, ...values: unknown[]): Sqlite.RunResult {
    return this.statement(sql).run(...values)
  }

  /** The first column of the first row. */
  number(sql: string, ...values: unknown[]): number {
    return Object.values(this.get(sql, ...values) ?? {})[0] as number
  }

  /** Takes the write lock at once: a lock taken half way cannot wait its turn. */
  write<Result>(work: () => Result): Result {
    return this.connection.transaction(work).immediate()
  }

  /** Several queries that all see the same moment of a live run. */
  read<Result>(work: () => Result): Result {
    return this.connection.transaction(work).deferred()
  }

  /** The same for long work, which gets a connection of its own. */
  async snapshot<Result>(work: (moment: Database) => Promise<Result>): Promise<Result> {
    const moment = new Database(this.file)
    try {
      moment.run('BEGIN')
      moment.number('SELECT count(*) FROM sqlite_schema')
      return await work(moment)
    } finally {
      moment.close()
    }
  }

  get bytes(): number {
    return this.number('PRAGMA page_count') * this.number('PRAGMA page_size')
  }

  /** Gives some unused pages back to the disk. False once there are no more. */
  reclaim(): boolean {
    const { connection } = this
    const unused = (): number => this.number('PRAGMA freelist_count')
    const before = unused()
    this.write(() => connection.exec(`PRAGMA incremental_vacuum(${PAGES_RECLAIMED_AT_ONCE})`))
    if (unused() < before) return true
    // The file shrinks at a checkpoint. If another connection is in the way, a later one will do it.
    connection.pragma('busy_timeout = 0')
    try {
      connection.pragma('wal_checkpoint(TRUNCATE)')
    } finally {
      connection.pragma(`busy_timeout = ${BUSY_MILLISECONDS}`)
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

  private bringUpToDate(steps: readonly string[]): void {
    const { connection } = this
    const version = this.read(() => {
      const isEmpty = this.number('SELECT count(*) FROM sqlite_schema') === 0
      if (!isEmpty && this.number('PRAGMA application_id') !== APPLICATION_ID)
        throw new Error('it belongs to another program')
      return this.number('PRAGMA user_version')
    })
    if (version > steps.length) {
      throw new Error(
        `it has format ${version}, and this Cultivar reads up to ${steps.length}. Update Cultivar`,
      )
    }
    if (version === 0) {
      connection.pragma(`page_size = ${PAGE_BYTES}`)
      this.insistOn('auto_vacuum = INCREMENTAL')
    }
    this.insistOn('journal_mode = WAL')
    connection.pragma('synchronous = NORMAL')
    connection.pragma('foreign_keys = ON')
    // Each checkpoint waits for the disk, so a fast run should not meet one every few megabytes.
    connection.pragma(`wal_autocheckpoint = ${CHECKPOINT_BYTES / PAGE_BYTES}`)
    if (version === steps.length) return

    if (version > 0) {
      const backup = `${this.file}.format-${version}.backup`
      rmSync(backup, { force: true })
      this.run('VACUUM INTO ?', backup)
    }
    this.write(() => {
      // Asked again under the lock, since another process may have got here first.
      for (const step of steps.slice(connection.pragma('user_version', { simple: true }) as number))
        connection.exec(step)
      connection.pragma(`application_id = ${APPLICATION_ID}`)
      connection.pragma(`user_version = ${steps.length}`)
    })
  }

  /** SQLite does not wait for these locks, so two processes that create one file can collide here. */
  private insistOn(pragma: string): void {
    for (let triesLeft = 100; ; triesLeft--) {
      try {
        this.connection.pragma(pragma)
        return
      } catch (error) {
        if (triesLeft === 0 || (error as { code?: string }).code !== 'SQLITE_BUSY') throw error
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
      }
    }
  }
}
