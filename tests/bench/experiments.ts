import { acceptance } from '../support/files.ts'
import { cultivar, printTable, whole } from './support.ts'

const RUNS = 100

/** Runs of no generations cost nothing but their keep: checking, a thread, a connection and the records. */
export async function experiments() {
  const rows = [['Workers', 'Runs', 'Milliseconds each', 'Peak memory']]
  for (const workers of [1, 2]) {
    const startedAt = performance.now()
    const words = ['--seeds', RUNS, '--generations', 0, '--workers', workers]
    const { ended, megabytes } = await cultivar('experiment', acceptance('rastrigin'), ...words)
    rows.push([workers, ended, whole((performance.now() - startedAt) / ended), `${whole(megabytes)} MB`])
  }
  printTable('An experiment of runs that end at once.', rows)
}
