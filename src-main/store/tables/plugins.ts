// A run's own copy of its plug-ins, so that it goes on and reads back whatever becomes of their files.
import { createHash } from 'node:crypto'
import type { Database } from '../database.ts'
import { addBytes } from '../upkeep/diskUse.ts'

/** Each file's text, by its path from the project's folder, with forward slashes. */
export type PluginSources = ReadonlyMap<string, string>

export function insertPluginSources(database: Database, run: number, sources: PluginSources): void {
  for (const [name, source] of sources) {
    database.run('INSERT INTO run_plugins VALUES (?, ?, ?)', run, name, source)
    addBytes(database, run, Buffer.byteLength(source))
  }
}

export function getPluginSources(database: Database, run: number): PluginSources {
  const rows = database.all<{ name: string; source: string }>(
    'SELECT name, source FROM run_plugins WHERE run = ? ORDER BY rowid',
    run,
  )
  return new Map(rows.map(({ name, source }) => [name, source]))
}

/** Line endings do not count. */
export function pluginDigests(database: Database, run: number): Map<string, string> {
  return new Map(
    [...getPluginSources(database, run)].map(([name, source]) => [
      name,
      createHash('sha256').update(source.replaceAll('\r\n', '\n')).digest('hex'),
    ]),
  )
}
