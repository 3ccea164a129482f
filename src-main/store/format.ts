// Telling a database's format, and bringing an older one up to date.
import { renameSync, rmSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { messageOf } from '#shared/problems.ts'
import { StorageError, storageErrorOf } from './faults.ts'

/** "CULT": marks the file as ours, so that another program's database is never written to. */
export const APPLICATION_ID = 0x43554c54

export function newerFormat(file: string, format: number, latest: number): StorageError {
  return new StorageError('newer', file, `it has format ${format}, and this Cultivar reads up to ${latest}`)
}

/** 0 for an empty file. Throws for one that is newer, or not ours. */
export function formatOf(connection: Sqlite.Database, file: string, latest: number): number {
  const { owner, format, tables } = connection
    .prepare(
      `SELECT application_id AS owner, user_version AS format, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as Record<'owner' | 'format' | 'tables', number>
  if (owner === 0 && format === 0 && tables === 0) return 0
  if (owner !== APPLICATION_ID) throw new StorageError('foreign', file, 'it belongs to another program')
  if (format > latest) throw newerFormat(file, format, latest)
  if (format < 1) throw new StorageError('damaged', file, 'the number of its format is overwritten')
  return format
}

/** Through a connection of its own, so that the caller can hold the write lock. No backup is ever half there. */
function backUp(file: string, backup: string): void {
  const unfinished = `${backup}.tmp`
  const clear = (): void => ['', '-journal'].forEach((ending) => rmSync(unfinished + ending, { force: true }))
  const reader = new Sqlite(file, { readonly: true })
  try {
    clear()
    reader.pragma('synchronous = FULL')
    reader.prepare('VACUUM INTO ?').run(unfinished)
    renameSync(unfinished, backup)
  } finally {
    reader.close()
    clear()
  }
}

/** All the steps that the file has not had, or none. */
export function migrate(connection: Sqlite.Database, file: string, steps: readonly string[]): void {
  const apply = (): void => {
    // Asked again under the lock, since another process may have got here first.
    const format = formatOf(connection, file, steps.length)
    if (format === steps.length) return
    if (format > 0) backUp(file, `${file}.format-${format}.backup`)
    for (const step of steps.slice(format)) connection.exec(step)
    if (connection.prepare('PRAGMA foreign_key_check').get()) throw new Error('rows would lose their run')
    connection.pragma(`application_id = ${APPLICATION_ID}`)
    connection.pragma(`user_version = ${steps.length}`)
  }
  // Otherwise a step that rebuilds a table would, in dropping the old one, delete all that refers to it.
  connection.pragma('foreign_keys = OFF')
  try {
    connection.transaction(apply).immediate()
  } catch (error) {
    const detail = `it could not be brought to format ${steps.length} (${messageOf(error)}), and is as it was`
    throw storageErrorOf(error, file) ?? new StorageError('unreachable', file, detail, error)
  } finally {
    connection.pragma('foreign_keys = ON')
  }
}
