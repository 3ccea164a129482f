// Whether plug-ins may run. Merely to read a project or a run calls them, so it is asked where they are loaded, and not by each request.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { readTextFile } from '#formats/textFile.ts'
import type { Database } from '#store/database.ts'
import { hasConsent } from '#store/tables/preferences.ts'
import { isAmongExamples } from '../projects/examples.ts'
import { installation } from '../installation.ts'
import type { PluginFiles } from './files.ts'

/** Those of the services on this thread. The command line, the package and a run's thread have none. */
const askers = new Set<Database>()

/** Until the result is called, no plug-in runs on this thread without a consent in `database`. */
export function askBeforePlugins(database: Database): () => void {
  askers.add(database)
  return () => void askers.delete(database)
}

/** The text must be the example's own: a saved run could hold any other under its name. */
function areShipped({ folder, sources }: PluginFiles): boolean {
  return [...sources].every(([name, source]) => {
    const file = path.join(installation.examples, name)
    return (
      name === path.basename(name) &&
      existsSync(file) &&
      isAmongExamples(path.join(folder, name)) &&
      readTextFile(file) === source
    )
  })
}

export function mayRun(files: PluginFiles, asker?: Database): boolean {
  const { fingerprint } = files.request
  return (
    [...askers, ...(asker ? [asker] : [])].every((database) => hasConsent(database, fingerprint)) ||
    areShipped(files)
  )
}
