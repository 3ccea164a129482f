import type { Handlers, Input } from '#shared/contract.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { readGenerations } from '#store/generations.ts'
import { readLog } from '#store/log.ts'
import { getRun, markStopped } from '#store/runs.ts'
import { requireConsent } from '../consent.ts'
import { beginRun, continueRun } from '../launch.ts'
import { LoadedProject } from '../projects.ts'
import type { RunManager } from '../runManager.ts'
import type { OpenRun } from '../savedRun.ts'

const MOST_FRONT_POINTS = 5000

export function runHandlers(database: Database, open: OpenRun, manager: RunManager) {
  const resume = ({ run, workers, budget, agreed }: Input<'run.resume'>, steps?: number): Promise<void> => {
    const saved = open(run)
    saved.loaded.requireRunnable()
    requireConsent(database, saved.loaded, agreed)
    return manager.launch({ lease: continueRun(database, saved, budget), workers, steps })
  }
  const refuseIfElsewhere = (run: number): void => {
    if (getRun(database, run).status !== 'running') return
    throw new InputError(`Run ${run} is running in another process. Press Ctrl-C there to pause it.`)
  }

  return {
    'run.start'({ file, source, seed, start, workers, budget, agreed }) {
      const loaded = source === undefined ? LoadedProject.read(file) : new LoadedProject(file, source)
      loaded.requireRunnable()
      requireConsent(database, loaded, agreed)
      const lease = beginRun(database, loaded, { seed, budget, start })
      void manager.launch({ lease, workers })
      return { run: lease.run }
    },
    'run.resume': (input) => void resume(input),
    'run.step': (input) => resume(input, 1),
    async 'run.pause'({ run }) {
      if (!(await manager.request(run, 'pause'))) refuseIfElsewhere(run)
    },
    async 'run.stop'({ run }) {
      await manager.request(run, 'stop')
      database.write(() => {
        refuseIfElsewhere(run)
        if (['paused', 'interrupted'].includes(getRun(database, run).status)) markStopped(database, run)
      })
    },
    'run.get': ({ run }) => getRun(database, run),
    'run.history': ({ run, points }) =>
      database.read(() => readGenerations(database, getRun(database, run), points)),
    'run.log': ({ run, offset, limit }) => readLog(database, run, offset, limit),
    'run.front'({ run }) {
      const saved = open(run)
      const population = saved.population().filter(({ isSound }) => isSound)
      const front = new Set(saved.plan.ranking.front(population))
      const stride = Math.ceil(population.length / MOST_FRONT_POINTS)
      return population
        .filter((_, place) => place % stride === 0)
        .map((member) => ({ id: member.id, fitness: [...member.fitness], isOnFront: front.has(member) }))
    },
  } satisfies Partial<Handlers>
}
