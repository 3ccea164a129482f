import type { ExperimentDesign } from '#shared/subjects/experiments.ts'
import type { Database } from '#store/database.ts'
import { enqueueRun, insertExperiment } from '#store/tables/experiments.ts'
import { runRecorder } from '../running/launch.ts'
import { settingLabel } from './labels.ts'
import type { Layout } from './variants.ts'

/** Records the experiment with all its runs, or nothing. They go seed by seed, so that groups fill evenly. */
export function recordExperiment(
  database: Database,
  { variants, firstSeed }: Layout,
  { factors, seeds, name }: ExperimentDesign & { name?: string },
): number {
  const recorders = variants.map(({ loaded }) => runRecorder(database, loaded))
  const project = variants[0].loaded.requirePlan().project.name
  const titled = (words: string): string => (factors.length > 0 ? `${project}: ${words}` : project)
  return database.write(() => {
    const usual = titled(factors.map(({ path }) => settingLabel(path)).join(' × '))
    const experiment = insertExperiment(database, name?.trim() || usual, factors)
    for (let offset = 0; offset < seeds; offset++) {
      variants.forEach(({ label }, position) => {
        const run = recorders[position](firstSeed + offset, 'Queued')
        enqueueRun(database, { experiment, run, position, variant: label, name: titled(label) })
      })
    }
    return experiment
  })
}
