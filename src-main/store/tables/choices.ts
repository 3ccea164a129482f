// What a person made of a run's galleries. Ratings can change at any time; what a generation was bred from never does.
import type { Breeding, Rating } from '#shared/subjects/byEye.ts'
import { toJson } from '#shared/json.ts'
import type { Database } from '../database.ts'

/** The best liked first, and of equals the elder, whatever order they were chosen in. */
export function getRatings(database: Database, run: number, generation: number): Rating[] {
  return database.all(
    'SELECT individual AS id, stars FROM ratings WHERE run = ? AND generation = ? ORDER BY stars DESC, individual',
    run,
    generation,
  )
}

/** For each individual that has any, its stars in the latest gallery that gave it some. */
export function latestStars(database: Database, run: number): Map<number, number> {
  const rows = database.all<Rating>(
    'SELECT individual AS id, stars FROM ratings WHERE run = ? ORDER BY generation',
    run,
  )
  return new Map(rows.map(({ id, stars }) => [id, stars]))
}

export function putRating(database: Database, run: number, generation: number, { id, stars }: Rating): void {
  if (stars > 0) database.run('REPLACE INTO ratings VALUES (?, ?, ?, ?)', run, generation, id, stars)
  else
    database.run(
      'DELETE FROM ratings WHERE run = ? AND generation = ? AND individual = ?',
      run,
      generation,
      id,
    )
}

export function getBreeding(database: Database, run: number, generation: number): Breeding | undefined {
  const row = database.get<{ gallery: number; stray: number; parents: string }>(
    'SELECT gallery, stray, parents FROM breedings WHERE run = ? AND generation = ?',
    run,
    generation,
  )
  return row && { ...row, parents: JSON.parse(row.parents) }
}

/** For the generation that is to come. */
export function putBreeding(database: Database, run: number, generation: number, breeding: Breeding): void {
  const { gallery, stray, parents } = breeding
  database.run(
    'REPLACE INTO breedings VALUES (?, ?, ?, ?, ?)',
    run,
    generation,
    gallery,
    stray,
    toJson(parents),
  )
}

/** The generation could not be bred, and the run waits as it did before. */
export function withdrawBreeding(database: Database, run: number, generation: number): void {
  database.run('DELETE FROM breedings WHERE run = ? AND generation = ?', run, generation)
  database.run(
    `UPDATE runs SET status = 'paused', reason = 'user', error = NULL WHERE id = ? AND status = 'failed'`,
    run,
  )
}

/** The best liked of the latest gallery; or if none of it is chosen, `leader`, once any design has been bred from. */
export function favouriteOf(
  database: Database,
  run: number,
  generation: number,
  leader: number | null,
): number | null {
  const isChosen = database.get(
    `SELECT 1 FROM breedings WHERE run = ? AND generation <= ? AND parents != '[]'`,
    run,
    generation,
  )
  return getRatings(database, run, generation).at(0)?.id ?? (isChosen ? leader : null)
}
