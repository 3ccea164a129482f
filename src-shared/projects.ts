// Projects as the service reports them.
import type { Problem } from './problems.ts'
import type { ProjectFile, StopRules } from './project/schema.ts'

export const PROJECT_SUFFIX = '.cultivar.json'

export interface Example {
  name: string
  file: string
  description: string
  /** A `data:` address. */
  picture: string | null
}

export interface RecentProject {
  name: string
  file: string
  openedAt: string
  exists: boolean
}

export interface ProjectOverview {
  file: string
  source: string
  problems: Problem[]
  /** Null if the file is too broken to read as a project. */
  project: ProjectFile | null
  /** The search and stop rules in force, with what Cultivar picked. Null if the project has errors. */
  settings: { search: Record<string, unknown>; stop: StopRules } | null
}

export interface Sample {
  text: string
  size: number
  brokenRules: string[]
}

/** What a project would run on this computer, for the user to read before agreeing. */
export interface ConsentRequest {
  /** Changes whenever anything below does. */
  fingerprint: string
  command: string[]
  folder: string
  /** The files that the command names. */
  files: { name: string; preview: string | null; isCut: boolean }[]
}

export interface Folder {
  path: string
  parent: string | null
  entries: { name: string; path: string; isFolder: boolean }[]
}
