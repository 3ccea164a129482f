// What users add to a run: stars, notes, and individuals of their own.
import type { Note } from '#shared/lineage.ts'
import type { Database } from './database.ts'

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

export function addNewcomer(
  database: Database,
  run: number,
  generation: number,
  parent: number,
  genome: Uint8Array,
): void {
  database.run('INSERT INTO newcomers VALUES (?, ?, ?, ?)', run, generation, parent, genome)
}

export function getNewcomers(
  database: Database,
  run: number,
  generation: number,
): { parent: number; genome: Uint8Array }[] {
  return database.all(
    'SELECT parent, genome FROM newcomers WHERE run = ? AND generation = ? ORDER BY rowid',
    run,
    generation,
  )
}
