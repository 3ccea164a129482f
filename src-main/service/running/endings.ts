// Recording how a run ended, which its manager does too if the run's thread could not.
import { tmpdir } from 'node:os'
import { messageOf } from '#shared/problems.ts'
import { REASON_WORDS } from '#shared/subjects/runs.ts'
import type { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import { LeaseLost, releaseLease, type Ending, type Lease } from '#store/lease.ts'
import { settleStopRequests } from '#store/tables/evaluations.ts'
import { appendLog } from '#store/tables/log.ts'
import { getRun } from '#store/tables/runs.ts'

/** A run is not to blame for its disk, and keeps its place in an experiment. */
export function endingAfter(error: unknown): Ending {
  const isPassing = error instanceof StorageError && error.isPassing
  return { status: isPassing ? 'paused' : 'failed', reason: 'error', error: causeOf(error) }
}

function causeOf(error: unknown): string {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ENOSPC') return messageOf(error)
  return `A disk is full, probably that of the temporary folder ${tmpdir()}. Make room, and resume.`
}

export function recordEnding(database: Database, lease: Lease, ending: Ending): void {
  const { status, reason, error } = ending
  const because = reason === 'user' ? '' : ` because ${REASON_WORDS[reason]}`
  database.write(() => {
    if (!releaseLease(database, lease, ending)) throw new LeaseLost(lease.run)
    const { generations: generation, status: shown } = getRun(database, lease.run)
    if (shown === 'waiting') return
    if (status === 'finished') settleStopRequests(database, lease.run, generation)
    appendLog(database, lease.run, {
      generation,
      level: status === 'failed' || error ? 'error' : 'info',
      message: `${status[0].toUpperCase()}${status.slice(1)}${because}.`,
      details: error,
    })
  })
}
