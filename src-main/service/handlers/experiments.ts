import path from 'node:path'
import { readTextFile } from '#formats/textFile.ts'
import type { Handlers } from '#shared/contract.ts'
import { variantCount, type VariableSetting } from '#shared/subjects/experiments.ts'
import type { Database } from '#store/database.ts'
import { deleteExperiment, getExperiment, listExperiments, markPaused } from '#store/tables/experiments.ts'
import { requireConsent } from '../projects/consent.ts'
import type { ExperimentQueue } from '../experiments/queue.ts'
import { recordExperiment } from '../experiments/recording.ts'
import { variableSettings } from '../experiments/settings.ts'
import { layOut, requireSound } from '../experiments/variants.ts'
import { vetExperiment } from '../experiments/vetting.ts'
import { pacerFor } from '../pacer.ts'
import { LoadedProject } from '../projects/loadedProject.ts'

export function experimentHandlers(database: Database, queue: ExperimentQueue, closing: AbortSignal) {
  /** The dialog asks about one text at every key press. */
  let latest: { loaded: LoadedProject; settings?: VariableSetting[] } | undefined
  const load = (input: { file: string; source?: string }): NonNullable<typeof latest> => {
    const [file, source] = [path.resolve(input.file), input.source ?? readTextFile(input.file)]
    if (!latest?.loaded.isCurrent(file, source)) latest = { loaded: new LoadedProject(file, source) }
    return latest
  }

  return {
    async 'experiment.preview'(input) {
      const [project, pacer] = [load(input), pacerFor(closing)]
      const { plan } = project.loaded
      const settings = (project.settings ??= plan ? await variableSettings(plan, pacer) : [])
      const { variants, firstSeed, problems } = await layOut(project.loaded, input, pacer)
      const runs = variantCount(input.factors) * input.seeds
      return { variants: variants.map(({ label }) => label), runs, firstSeed, problems, settings }
    },
    async 'experiment.create'(input) {
      const layout = await layOut(load(input).loaded, input, pacerFor(closing))
      requireSound(layout)
      for (const { loaded } of layout.variants) requireConsent(database, loaded, input.agreed)
      await queue.requireRedis(layout.variants[0].loaded)
      return database.write(() => {
        const experiment = recordExperiment(database, layout, input)
        queue.take(experiment, input.workers)
        return { experiment }
      })
    },
    'experiments.list': ({ offset, limit }) => listExperiments(database, offset, limit),
    'experiment.get': ({ experiment }) => getExperiment(database, experiment),
    'experiment.pause'({ experiment }) {
      markPaused(database, experiment, getExperiment(database, experiment).error ?? undefined)
      return queue.recall('pause', experiment)
    },
    async 'experiment.resume'({ experiment, workers, agreed }) {
      await vetExperiment(database, experiment, pacerFor(closing), agreed)
      await queue.requireRedis(experiment)
      queue.take(experiment, workers)
    },
    'experiment.delete'({ experiment }) {
      deleteExperiment(database, experiment)
      return queue.recall('suspend', experiment)
    },
  } satisfies Partial<Handlers>
}
