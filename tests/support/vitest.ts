import { onTestFinished } from 'vitest'
import which from 'which'
import { beginRun, continueRun } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunControl } from '#service/running/runControl.ts'
import { advanceRun } from '#service/running/runner.ts'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { Database } from '#store/database.ts'
import { Workspace } from './files.ts'

export const lacks = (program) => !which.sync(program, { nothrow: true })

export function workspace() {
  const made = new Workspace()
  onTestFinished(() => made.remove())
  return made
}

/** A workspace with a real database, and ways to advance runs in it on this thread. */
export function bench(space = workspace()) {
  const database = new Database(space.database)
  onTestFinished(() => database.close())
  const advance = async (lease, { workers = 2, steps, redis, control = new RunControl() }) => {
    await advanceRun(database, { lease, workers, steps, redis }, control)
    const saved = new SavedRun(database, lease.run)
    const details = saved.details()
    const records = () =>
      Array.from({ length: details.individuals }, (_, index) =>
        saved.record(saved.history.individual(index + 1)),
      )
    return { ...details, saved, records }
  }
  return {
    space,
    database,
    run(project, options = {}) {
      const loaded = LoadedProject.read(typeof project === 'string' ? project : space.project(project))
      loaded.requireRunnable()
      return advance(beginRun(database, loaded, { seed: 1, ...options }), options)
    },
    resume: (run, options = {}) =>
      advance(continueRun(database, new SavedRun(database, run), options.budget), options),
  }
}
