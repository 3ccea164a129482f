import path from 'node:path'
import type { Handlers, Input } from '#shared/contract.ts'
import { Problems } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { getPluginSources } from '#store/tables/plugins.ts'
import { recordConsent } from '#store/tables/preferences.ts'
import { getRun } from '#store/tables/runs.ts'
import { sampleValues } from '../projects/feedback.ts'
import { formSchemas } from '../projects/formSchemas.ts'
import { openPlugins } from '../plugins/index.ts'
import type { Plugins } from '../plugins/registry.ts'
import { storedProject, type OpenRun } from '../savedRuns/savedRun.ts'

const addedBy = (plugins: Input<'forms.schemas'>['plugins']): Plugins | undefined =>
  plugins && openPlugins(path.dirname(plugins.project), plugins.files, new Problems()).added

/** Consent, and the requests whose answers depend on a project's plug-ins alone. */
export function pluginHandlers(database: Database, open: OpenRun) {
  return {
    'plugins.agree': ({ fingerprint }) => recordConsent(database, fingerprint),
    'plugins.pending'({ run }) {
      if (getPluginSources(database, run).size === 0) return null
      return storedProject(database, getRun(database, run)).plugins?.pending ?? null
    },
    'forms.schemas': ({ plugins, run }) =>
      formSchemas(run ? open(run).loaded.plugins?.added : addedBy(plugins)),
    'draft.values': ({ parameter, plugins }) => sampleValues(parameter, 8, addedBy(plugins)),
  } satisfies Partial<Handlers>
}
