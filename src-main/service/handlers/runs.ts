import type { Handlers, Input } from '#shared/contract.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { leaveQueue } from '#store/tables/experiments.ts'
import { readLog } from '#store/tables/log.ts'
import { getRun, markStopped } from '#store/tables/runs.ts'
import { requireConsent } from '../projects/consent.ts'
import { beginRun, continueRun } from '../running/launch.ts'
import { LoadedProject } from '../projects/loadedProject.ts'
import type { RunManager } from '../running/runManager.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

export function runHandlers(database: Database, open: OpenRun, manager: RunManager) {
  const resume = (
    { run, workers, budget, agreed, pace }: Input<'run.resume'>,
    steps?: number,
  ): Promise<Error | undefined> => {
    const saved = open(run)
    saved.loaded.requireRunnable()
    requireConsent(database, saved.loaded, agreed)
    return manager.launch({ lease: continueRun(database, saved, budget), workers, steps, pace })
  }
  const refuseIfElsewhere = (run: number): void => {
    if (getRun(database, run).status !== 'running') return
    throw new InputError(`Run ${run} is running in another process. Press Ctrl-C there to pause it.`)
  }

  return {
    async 'run.start'({ file, source, seed, start, workers, budget, agreed, pace }) {
      const loaded = source === undefined ? LoadedProject.read(file) : new LoadedProject(file, source)
      loaded.requireRunnable()
      requireConsent(database, loaded, agreed)
      await manager.requireRedis(loaded)
      const lease = beginRun(database, loaded, { seed, budget, start })
      void manager.launch({ lease, workers, pace })
      return { run: lease.run }
    },
    async 'run.resume'(input) {
      await manager.requireRedis(open(input.run).loaded)
      void resume(input)
    },
    async 'run.step'(input) {
      await manager.requireRedis(open(input.run).loaded)
      const fault = await resume(input, 1)
      if (fault) throw fault
    },
    async 'run.pause'({ run }) {
      // A run can be paused though nothing can be written.
      database.writeIfPossible(() => leaveQueue(database, run))
      if (!(await manager.request(run, 'pause'))) refuseIfElsewhere(run)
    },
    async 'run.stop'({ run }) {
      await manager.request(run, 'stop')
      database.write(() => {
        refuseIfElsewhere(run)
        if (['queued', 'paused', 'waiting', 'interrupted'].includes(getRun(database, run).status))
          markStopped(database, run)
      })
    },
    'run.get': ({ run }) => getRun(database, run),
    'run.pace': ({ run, pace }) => manager.setPace(run, pace),
    'run.log': ({ run, offset, limit }) => readLog(database, run, offset, limit),
  } satisfies Partial<Handlers>
}
