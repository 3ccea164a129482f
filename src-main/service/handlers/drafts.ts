import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { requireConsent } from '../projects/consent.ts'
import { constraintsOf } from '../exporting/constraintsExport.ts'
import { fittingPresets, previewSamples, survey, tryOut } from '../projects/feedback.ts'
import type { Latest } from '../pacer.ts'
import { LoadedProject } from '../projects/loadedProject.ts'

export function draftHandlers(database: Database, scoring: Latest) {
  /** Several questions are asked about each version of the text. */
  let latest: LoadedProject | undefined
  const load = ({ file, source }: { file: string; source: string }): LoadedProject =>
    latest?.isCurrent(file, source) ? latest : (latest = new LoadedProject(file, source))

  return {
    'draft.samples': (input) => previewSamples(load(input), input.count, input.seed),
    'draft.survey': (input) => survey(load(input)),
    'draft.presets': (input) => fittingPresets(load(input)),
    'draft.constraints': (input) => constraintsOf(load(input)),
    'draft.try'(input) {
      const loaded = load(input)
      loaded.requireRunnable()
      requireConsent(database, loaded, input.agreed)
      return scoring.start((signal) => tryOut(loaded, input.seed, database.file, signal))
    },
  } satisfies Partial<Handlers>
}
