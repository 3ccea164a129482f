// Unsaved work, kept as it is typed.
import type { OpenedProject } from '#shared/subjects/drafts.ts'
import type { Database } from '../database.ts'

export function getDraft(database: Database, file: string): OpenedProject['draft'] {
  return (
    database.get<NonNullable<OpenedProject['draft']>>(
      'SELECT source, base FROM drafts WHERE file = ?',
      file,
    ) ?? null
  )
}

export function keepDraft(database: Database, file: string, source: string, base: string | null): void {
  database.run('REPLACE INTO drafts VALUES (?, ?, ?)', file, source, base)
}

export function dropDraft(database: Database, file: string): void {
  database.run('DELETE FROM drafts WHERE file = ?', file)
}
