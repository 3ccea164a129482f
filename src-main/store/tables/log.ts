import type { LogEntry, Page } from '#shared/subjects/runs.ts'
import type { Database } from '../database.ts'

export type NewLogEntry = Pick<LogEntry, 'generation' | 'level' | 'message'> &
  Partial<Pick<LogEntry, 'details' | 'individual'>>

export function appendLog(database: Database, run: number, entry: NewLogEntry): void {
  database.run(
    'INSERT INTO log (run, time, generation, level, message, details, individual) VALUES (?, ?, ?, ?, ?, ?, ?)',
    run,
    new Date().toISOString(),
    entry.generation,
    entry.level,
    entry.message,
    entry.details ?? '',
    entry.individual ?? null,
  )
}

/** Newest first. */
export function readLog(database: Database, run: number, offset: number, limit: number): Page<LogEntry> {
  const rows = database.all<LogEntry>(
    `SELECT id, time, generation, level, message, details, individual FROM log
     WHERE run = ? ORDER BY id DESC LIMIT ? OFFSET ?`,
    run,
    limit,
    offset,
  )
  return { rows, total: database.number('SELECT count(*) FROM log WHERE run = ?', run) }
}
