import type { Database } from '#store/database.ts'
import { SavedRun } from './savedRun.ts'
import { pictureKeyOf } from '../inspecting/writtenPictures.ts'

/** What pruning needs to tell whose pictures are whose. A run that has none is never opened. */
export function pictureKeys(database: Database, run: number): (id: number) => string {
  let saved: SavedRun | undefined
  return (id) => pictureKeyOf((saved ??= new SavedRun(database, run)), saved.history.individual(id))
}
