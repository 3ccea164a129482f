// What users add to a run: stars, notes, and individuals of their own.
import type { Note } from '#shared/subjects/lineage.ts'
import type { Database } from '../database.ts'

export function getNote(database: Database, run: number, id: number): Note {
  const row = database.get<{ is_starred: number; note: string }>(
    'SELECT * FROM notes WHERE run = ? AND individual = ?',
    run,
    id,
  )
  return { isStarred: row?.is_starred === 1, note: row?.note ?? '' }
}

export function changeNote(database: Database, run: number, id: number, change: Partial<Note>): void {
  database.write(() => {
    const before = getNote(database, run, id)
    database.run(
      'REPLACE INTO notes VALUES (?, ?, ?, ?)',
      run,
      id,
      Number(change.isStarred ?? before.isStarred),
      change.note ?? before.note,
    )
  })
}

/** Those with a star or a note. */
export function notedIds(database: Database, run: number): number[] {
  return database
    .all<{ individual: number }>(
      `SELECT individual FROM notes WHERE run = ? AND (is_starred OR note != '') ORDER BY 1`,
      run,
    )
    .map(({ individual }) => individual)
}

export interface Newcomer {
  parent: number
  operator: string
  genome: Uint8Array
}

export function addNewcomer(database: Database, run: number, generation: number, newcomer: Newcomer): void {
  database.run('INSERT INTO newcomers VALUES (@run, @generation, @parent, @operator, @genome)', {
    run,
    generation,
    ...newcomer,
  })
}

export function clearNewcomers(database: Database, run: number, generation: number): void {
  database.run('DELETE FROM newcomers WHERE run = ? AND generation = ?', run, generation)
}

export function getNewcomers(database: Database, run: number, generation: number): Newcomer[] {
  return database.all(
    'SELECT parent, operator, genome FROM newcomers WHERE run = ? AND generation = ? ORDER BY rowid',
    run,
    generation,
  )
}
