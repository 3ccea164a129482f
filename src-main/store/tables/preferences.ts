// What the user has opened and agreed to.
import type { RecentProject } from '#shared/subjects/projects.ts'
import type { Database } from '../database.ts'

/** The latest few, and all that have unsaved work. */
export function recentProjects(database: Database): Omit<RecentProject, 'exists'>[] {
  return database
    .all<Omit<RecentProject, 'exists'>>(
      `SELECT file, name, opened_at AS openedAt, file IN (SELECT file FROM drafts) AS isUnsaved FROM recent_projects
       WHERE isUnsaved OR file IN (SELECT file FROM recent_projects ORDER BY opened_at DESC LIMIT 12) ORDER BY opened_at DESC`,
    )
    .map((row) => ({ ...row, isUnsaved: Boolean(row.isUnsaved) }))
}

export function rememberProject(database: Database, file: string, name: string): void {
  database.run('REPLACE INTO recent_projects VALUES (?, ?, ?)', file, name, new Date().toISOString())
}

export function forgetProject(database: Database, file: string): void {
  database.run('DELETE FROM recent_projects WHERE file = ?', file)
}

/** Those that could not be saved, so that a read-only database's runs can be read. By its file, since an export has a connection of its own. */
const passingConsents = new Map<string, Set<string>>()

export function hasConsent(database: Database, fingerprint: string): boolean {
  if (passingConsents.get(database.file)?.has(fingerprint)) return true
  return database.get('SELECT 1 FROM consents WHERE fingerprint = ?', fingerprint) !== undefined
}

export function recordConsent(database: Database, fingerprint: string): void {
  const isSaved = database.writeIfPossible(() =>
    database.run('REPLACE INTO consents VALUES (?, ?)', fingerprint, new Date().toISOString()),
  )
  if (!isSaved)
    passingConsents.set(database.file, new Set(passingConsents.get(database.file)).add(fingerprint))
}

/** For when the database can be written to again, since another thread knows only of those that are saved. */
export function savePassingConsents(database: Database): void {
  const fingerprints = passingConsents.get(database.file) ?? []
  passingConsents.delete(database.file)
  for (const fingerprint of fingerprints) recordConsent(database, fingerprint)
}

export function getRedisSetting(database: Database): { url: string; caFile: string } {
  return database.get('SELECT url, ca_file AS caFile FROM redis_setting') ?? { url: '', caFile: '' }
}

export function keepRedisSetting(database: Database, urlWithoutPassword: string, caFile: string): void {
  database.run('REPLACE INTO redis_setting VALUES (1, ?, ?)', urlWithoutPassword, caFile)
}
