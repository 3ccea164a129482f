import { LIMITS } from '#shared/limits.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { Database } from '#store/database.ts'
import { waitingRuns } from '#store/tables/experiments.ts'
import { requireConsent } from '../projects/consent.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import { SavedRun } from '../savedRuns/savedRun.ts'

/**
 * Throws unless every variant with runs to go can run, and has the user's consent. As for a single run,
 * that is asked on starting and on going on, and not in between: an evaluator may write to a file that it names.
 */
export async function vetExperiment(
  database: Database,
  experiment: number,
  pacer: Pacer,
  agreed?: string,
): Promise<void> {
  const waiting = waitingRuns(database, experiment, LIMITS.experimentRuns)
  for (const run of new Map(waiting.map(({ position, run }) => [position, run])).values()) {
    const { loaded } = new SavedRun(database, run)
    loaded.requireRunnable()
    requireConsent(database, loaded, agreed)
    if (pacer.isDue(Infinity)) await pacer.rest()
  }
}

/** That of the run whose turn is next. */
export function nextProject(database: Database, experiment: number): LoadedProject | undefined {
  const [next] = waitingRuns(database, experiment, 1)
  return next && new SavedRun(database, next.run).loaded
}
