// The entry point of a `Flusher`'s thread. It loads nothing but SQLite, and so starts at once.
import { parentPort, workerData } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'

const { file, isBusy } = workerData as { file: string; isBusy: Int32Array }
const connection = new Sqlite(file, { fileMustExist: true })
connection.pragma('synchronous = NORMAL')
parentPort?.on('message', (wish: 'flush' | 'close') => {
  if (wish === 'close') {
    connection.close()
    return parentPort?.close()
  }
  connection.pragma('wal_checkpoint(PASSIVE)')
  Atomics.store(isBusy, 0, 0)
})
