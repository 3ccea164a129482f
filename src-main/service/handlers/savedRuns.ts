import type { Handlers } from '#shared/contract.ts'
import { messageOf } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { deleteRuns, purgeExpired, purgeRuns, restoreRuns } from '#store/upkeep/deletion.ts'
import { StorageError } from '#store/faults.ts'
import { labelRuns } from '#store/tables/labels.ts'
import { previewPruning, pruneRun } from '#store/upkeep/pruning.ts'
import { listRuns } from '#store/tables/runList.ts'
import { readUnderWay } from '#store/tables/underWay.ts'
import { requireConsent } from '../projects/consent.ts'
import { beginAgain, forkRun } from '../savedRuns/offshoots.ts'
import { pacerFor } from '../pacer.ts'
import { pictureKeys } from '../savedRuns/pruning.ts'
import { exportRun } from '../exporting/runExport.ts'
import { importRunFile } from '../savedRuns/runFile.ts'
import type { RunManager } from '../running/runManager.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

/** `closing` ends whatever is under way when the service does. */
export function savedRunHandlers(
  database: Database,
  open: OpenRun,
  manager: RunManager,
  closing: AbortSignal,
) {
  const tidy = (): void =>
    void purgeExpired(database, pacerFor(closing)).catch((error: unknown) => {
      if (!closing.aborted && !(error instanceof StorageError))
        console.error(`Runs deleted long ago could not be removed: ${messageOf(error)}`)
    })
  tidy()

  return {
    'runs.list': ({ offset, limit, ...query }) => listRuns(database, query, offset, limit),
    'work.underWay': () => readUnderWay(database),
    'runs.label': ({ runs, ...labels }) => labelRuns(database, runs, labels),
    'runs.delete'({ runs }) {
      deleteRuns(database, runs)
      tidy()
    },
    'runs.restore': ({ runs }) => restoreRuns(database, runs),
    'runs.purge': ({ runs }) => purgeRuns(database, runs, pacerFor(closing)),

    async 'run.again'({ run, seed, workers, agreed, pace }) {
      const saved = open(run)
      saved.loaded.requireRunnable()
      requireConsent(database, saved.loaded, agreed)
      await manager.requireRedis(saved.loaded)
      const lease = beginAgain(database, saved, seed)
      void manager.launch({ lease, workers, pace })
      return { run: lease.run }
    },
    'run.fork': (wanted) => forkRun(database, wanted, pacerFor(closing)),
    'run.previewPruning': ({ run }) =>
      previewPruning(database, run, pacerFor(closing), pictureKeys(database, run)),
    'run.prune': ({ run }) => pruneRun(database, run, pacerFor(closing), pictureKeys(database, run)),
    'run.export': (wanted) => exportRun(database, wanted, pacerFor(closing)),
    'run.import': ({ file }) => importRunFile(database, file, pacerFor(closing)),
  } satisfies Partial<Handlers>
}
