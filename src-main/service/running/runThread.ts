// The entry point of a run's own thread, which keeps its hot loop away from the service's requests.
import { parentPort, workerData } from 'node:worker_threads'
import { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import { LeaseLost } from '#store/lease.ts'
import { RunControl, type Wish } from './runControl.ts'
import { advanceRun, type Advance } from './runner.ts'

export type ThreadFault = Pick<StorageError, 'kind' | 'detail'> | 'lost'

const report = (fault: ThreadFault): void => parentPort?.postMessage(fault)
const { databaseFile, advance } = workerData as { databaseFile: string; advance: Advance }
const control = new RunControl()
parentPort?.on('message', (wish: Wish | { pace?: number }) =>
  typeof wish === 'string' ? control.request(wish) : control.setPace(wish.pace),
)
let database: Database | undefined
try {
  database = new Database(databaseFile, { isPatient: true })
  await advanceRun(database, advance, control)
} catch (error) {
  // An error loses its class on the way to another thread.
  if (error instanceof StorageError) report({ kind: error.kind, detail: error.detail })
  else if (error instanceof LeaseLost) report('lost')
  else throw error
} finally {
  database?.close()
  parentPort?.close()
}
