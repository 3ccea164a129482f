// Connecting to a database: to write to it if that can be done, and otherwise to look at it.
import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import Sqlite from 'better-sqlite3'
import { blameFile, StorageError } from './faults.ts'
import { formatOf, migrate } from './format.ts'

const PAGE_BYTES = 1 << 14
const CHECKPOINT_BYTES = 1 << 26

export interface Opening {
  /** The migrations. */
  steps: readonly string[]
  /** How long to wait for another connection's lock. */
  busyMilliseconds: number
}

export interface Connected {
  connection: Sqlite.Database
  /** Why it cannot be written to, if it cannot. */
  obstacle?: StorageError
}

/** The addon reads this variable once, as it loads, and there is no other way to ask for `file:` addresses. */
function openSqlite(address: string, options: Sqlite.Options): Sqlite.Database {
  const isSet = process.env.SQLITE_USE_URI !== undefined
  process.env.SQLITE_USE_URI ??= '1'
  try {
    return new Sqlite(address, options)
  } finally {
    if (!isSet) delete process.env.SQLITE_USE_URI
  }
}

function preparedBy(prepare: (connection: Sqlite.Database) => void, made: Sqlite.Database): Sqlite.Database {
  try {
    prepare(made)
    return made
  } catch (error) {
    made.close()
    throw error
  }
}

/** Asked beforehand. Given a read-only file, SQLite leaves read-only files beside it, which outlast the cause. */
function requireWritable(file: string): void {
  const parts = [
    [file, 'it'],
    [path.dirname(file), 'its folder'],
    ...['-wal', '-shm'].map((ending) => [file + ending, `${path.basename(file)}${ending} beside it`]),
  ]
  for (const [part, name] of parts) {
    try {
      accessSync(part, constants.W_OK)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code !== 'ENOENT')
        throw new StorageError('readOnly', file, `${code === 'EROFS' ? 'its disk' : name} is read-only`)
    }
  }
}

/** SQLite does not wait for these locks, so two processes that create one file can collide here. */
function insistOn(connection: Sqlite.Database, pragma: string): void {
  for (let triesLeft = 100; ; triesLeft--) {
    try {
      connection.pragma(pragma)
      return
    } catch (error) {
      if (triesLeft === 0 || (error as { code?: string }).code !== 'SQLITE_BUSY') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
    }
  }
}

function connectToWrite(file: string, { steps, busyMilliseconds }: Opening): Sqlite.Database {
  mkdirSync(path.dirname(file), { recursive: true })
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new StorageError('foreign', file, 'it is a folder')
  requireWritable(file)
  return preparedBy(
    (connection) => {
      const format = formatOf(connection, file, steps.length)
      if (format === 0) {
        connection.pragma(`page_size = ${PAGE_BYTES}`)
        insistOn(connection, 'auto_vacuum = INCREMENTAL')
      }
      insistOn(connection, 'journal_mode = WAL')
      connection.pragma('synchronous = NORMAL')
      connection.pragma('foreign_keys = ON')
      // Each checkpoint waits for the disk, so a fast run should not meet one every few megabytes.
      connection.pragma(`wal_autocheckpoint = ${CHECKPOINT_BYTES / PAGE_BYTES}`)
      if (format < steps.length) migrate(connection, file, steps)
    },
    openSqlite(file, { timeout: busyMilliseconds }),
  )
}

/** A file with nothing in its log is whole by itself, and as `immutable` needs no files made beside it. */
function connectToView(file: string, opening: Opening, obstacle: StorageError): Sqlite.Database {
  const { steps, busyMilliseconds: timeout } = opening
  const hasLog = Boolean(statSync(`${file}-wal`, { throwIfNoEntry: false })?.size)
  const address = hasLog ? file : `${pathToFileURL(file).href}?immutable=1`
  return preparedBy(
    (connection) => {
      const format = formatOf(connection, file, steps.length)
      if (format === 0) throw obstacle
      if (format === steps.length) return
      const detail = `it must be brought from format ${format} to ${steps.length}, but ${obstacle.detail}`
      throw new StorageError(obstacle.kind, file, detail)
    },
    openSqlite(address, { readonly: true, timeout }),
  )
}

/** Throws nothing but a `StorageError`. */
export function connect(file: string, opening: Opening): Connected {
  let obstacle: StorageError
  try {
    return { connection: connectToWrite(file, opening) }
  } catch (error) {
    obstacle = blameFile(error, file)
  }
  if ((obstacle.kind !== 'readOnly' && obstacle.kind !== 'full') || !existsSync(file)) throw obstacle
  try {
    return { connection: connectToView(file, opening, obstacle), obstacle }
  } catch (error) {
    const fault = blameFile(error, file)
    // What only follows from the obstacle is no news.
    throw error instanceof StorageError || fault.isWrongFile || fault.kind === 'damaged' ? fault : obstacle
  }
}
