// What the user has opened and agreed to.
import type { RecentProject } from '#shared/projects.ts'
import type { Database } from './database.ts'

export function recentProjects(database: Database): Omit<RecentProject, 'exists'>[] {
  return database.all(
    'SELECT file, name, opened_at AS openedAt FROM recent_projects ORDER BY opened_at DESC LIMIT 12',
  )
}

export function rememberProject(database: Database, file: string, name: string): void {
  database.run('REPLACE INTO recent_projects VALUES (?, ?, ?)', file, name, new Date().toISOString())
}

export function forgetProject(database: Database, file: string): void {
  database.run('DELETE FROM recent_projects WHERE file = ?', file)
}

export function hasConsent(database: Database, fingerprint: string): boolean {
  return database.get('SELECT 1 FROM consents WHERE fingerprint = ?', fingerprint) !== undefined
}

export function recordConsent(database: Database, fingerprint: string): void {
  database.run('REPLACE INTO consents VALUES (?, ?)', fingerprint, new Date().toISOString())
}
