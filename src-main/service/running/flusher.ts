import { Worker } from 'node:worker_threads'
import { installation } from '../installation.ts'

/** A short run would not earn the thread's start back. */
const FLUSH_BYTES = { first: 1 << 25, later: 1 << 23 }

/**
 * Moves a fast run's commits from SQLite's log into the database, on another thread, so that the search need not
 * wait for the disk. Nothing depends on it: if it fails or falls behind, SQLite does the same on the run's own.
 */
export class Flusher {
  private readonly file: string
  private readonly isBusy = new Int32Array(new SharedArrayBuffer(4))
  private thread: { worker: Worker; ended: Promise<unknown> } | undefined
  private bytes = 0

  constructor(file: string) {
    this.file = file
  }

  /** Call it after each commit. */
  note(bytes: number): void {
    this.bytes += bytes
    if (this.bytes < FLUSH_BYTES[this.thread ? 'later' : 'first'] || Atomics.exchange(this.isBusy, 0, 1))
      return
    this.bytes = 0
    if (!this.thread) {
      const worker = new Worker(installation.flushThread, {
        workerData: { file: this.file, isBusy: this.isBusy },
      })
      // The run's next commit meets the same fault, and reports it.
      worker.on('error', () => undefined)
      this.thread = { worker, ended: new Promise((resolve) => worker.once('exit', resolve)) }
      worker.unref()
    }
    this.thread.worker.postMessage('flush')
  }

  async close(): Promise<void> {
    this.thread?.worker.ref()
    this.thread?.worker.postMessage('close')
    await this.thread?.ended
  }
}
