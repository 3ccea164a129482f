import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { requireConsent } from '../consent.ts'
import { fittingPresets, previewSamples, sampleValues, survey, tryOut } from '../feedback.ts'
import { formSchemas } from '../formSchemas.ts'
import { LoadedProject } from '../projects.ts'

/** The one "Try it" that may be under way. */
export class Tryouts {
  private aborter = new AbortController()
  private running: Promise<unknown> = Promise.resolve()

  start<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.aborter.abort()
    this.aborter = new AbortController()
    return (this.running = work(this.aborter.signal))
  }

  async cancel(): Promise<void> {
    this.aborter.abort()
    await this.running.catch(() => {})
  }
}

export function draftHandlers(database: Database, tryouts: Tryouts) {
  /** Several questions are asked about each version of the text. */
  let latest: LoadedProject | undefined
  const load = ({ file, source }: { file: string; source: string }): LoadedProject =>
    latest?.file === file && latest.source === source ? latest : (latest = new LoadedProject(file, source))

  return {
    'forms.schemas': formSchemas,
    'draft.samples': (input) => previewSamples(load(input), input.count, input.seed),
    'draft.survey': (input) => survey(load(input)),
    'draft.presets': (input) => fittingPresets(load(input)),
    'draft.values': ({ parameter }) => sampleValues(parameter, 8),
    'draft.try'(input) {
      const loaded = load(input)
      loaded.requireRunnable()
      requireConsent(database, loaded, input.agreed)
      return tryouts.start((signal) => tryOut(loaded, input.seed, signal))
    },
    'draft.cancelTry': () => tryouts.cancel(),
  } satisfies Partial<Handlers>
}
