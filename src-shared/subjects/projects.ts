// Projects as the service reports them.

export const PROJECT_FORMAT = 1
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
  isUnsaved: boolean
}

/** What a project would run on this computer, for the user to read before agreeing. */
export interface ConsentRequest {
  /** Changes whenever anything below does. */
  fingerprint: string
  /** It is for plug-ins, which `plugins.agree` gives. */
  isForPlugins?: boolean
  /** Empty for a script. */
  command: string[]
  /** The command is one line for a shell, in a copy of the folder. */
  isShell: boolean
  folder: string
  /** The files that the command names. */
  files: { name: string; preview: string | null; isCut: boolean }[]
}

export interface Folder {
  path: string
  parent: string | null
  entries: { name: string; path: string; isFolder: boolean }[]
}
