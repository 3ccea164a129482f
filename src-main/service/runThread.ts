// The entry point of a run's own thread, which keeps its hot loop away from the service's requests.
import { parentPort, workerData } from 'node:worker_threads'
import { Database } from '#store/database.ts'
import { RunControl, type Wish } from './runControl.ts'
import { advanceRun, type Advance } from './runner.ts'

const { databaseFile, advance } = workerData as { databaseFile: string; advance: Advance }
const control = new RunControl()
const database = new Database(databaseFile)
parentPort?.on('message', (wish: Wish | { pace?: number }) =>
  typeof wish === 'string' ? control.request(wish) : control.setPace(wish.pace),
)
try {
  await advanceRun(database, advance, control)
} finally {
  database.close()
  parentPort?.close()
}
