import { Memo } from '#formats/memo.ts'
import { Problems, type Problem } from '#shared/problems.ts'
import type { ConsentRequest } from '#shared/subjects/projects.ts'
import type { Database } from '#store/database.ts'
import type { PluginSources } from '#store/tables/plugins.ts'
import { PluginFiles } from './files.ts'
import { mayRun } from './gate.ts'
import { runPlugins, type Plugins } from './registry.ts'

export interface OpenedPlugins {
  files: PluginFiles
  /** Absent if they have errors, or have not been run. */
  added?: Plugins
  /** What the user must agree to first. */
  pending?: ConsentRequest
}

/** A run's copy of its plug-ins. Those that are `inert` are not run, with consent or without. */
export interface KeptPlugins {
  sources: PluginSources
  areInert?: boolean
  /** For an imported run: where their consent must be, even with no window to ask for it. */
  asker?: Database
}

/** The editor loads its project at every key press. */
const latest = new Memo<{ added?: Plugins; found: Problem[] }>()

/** The one way to a plug-in's code. Unless it gives what they add, it has reported an error. */
export function openPlugins(
  folder: string,
  entries: readonly string[],
  problems: Problems,
  kept?: KeptPlugins,
): OpenedPlugins {
  const files = new PluginFiles(folder, entries, problems, kept?.sources)
  if (problems.hasErrors) return { files }
  if (kept?.areInert || !mayRun(files, kept?.asker)) {
    problems.error(['plugins'], 'The plug-ins wait for your consent, so nothing else can be checked yet.')
    return { files, pending: files.request }
  }
  // Each run has its own, since a hook may keep count of something.
  if (kept) return { files, added: runPlugins(files, problems) }
  const { added, found } = latest.get(files.request.fingerprint, () => {
    const own = new Problems()
    return { added: runPlugins(files, own), found: own.list }
  })
  problems.list.push(...found)
  return { files, added }
}
