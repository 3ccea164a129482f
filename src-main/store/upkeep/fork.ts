// A new run that has another's history up to a generation.
import type { Checkpoint, Progress } from '#engine/evolution.ts'
import { isSound } from '#engine/individual.ts'
import { toJson } from '#shared/json.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import { partOf } from '../history/blockPart.ts'
import { putBlock } from '../history/blocks.ts'
import { copyRun } from './copy.ts'
import type { Database } from '../database.ts'
import { DigestChain } from '../history/digest.ts'
import { RecordReader } from '../history/historyReader.ts'
import { appendLog } from '../tables/log.ts'
import { giveWay } from './pacing.ts'
import { getCheckpoint, putCheckpoint } from '../tables/runs.ts'

export interface Fork {
  /** A snapshot. */
  source: Database
  details: RunDetails
  generation: number
  name: string
  /** The first entry of its own in its log. */
  message: string
  random: number[]
  isHandedOver: boolean
  /** The algorithm's state, if it could be recalled. */
  algorithm: unknown
  /** Whether only a new best counts as progress, so that the best's birth says when the last was made. */
  isBestProgress: boolean
}

type Totals = Pick<Progress, 'individuals' | 'evaluations' | 'cacheHits' | 'failures'>

/** The settings by which a generation was made: a change recorded at that generation came after it. */
export function settingsAt<Setting extends 'search' | 'stop'>(
  database: Database,
  details: RunDetails,
  setting: Setting,
  generation: number,
): RunDetails[Setting] {
  const next = database.get<{ old_value: string }>(
    'SELECT old_value FROM settings_changes WHERE run = ? AND setting = ? AND generation >= ? ORDER BY id',
    details.run,
    setting,
    generation,
  )
  return next ? JSON.parse(next.old_value) : details[setting]
}

async function digestAt(history: RecordReader, generation: number, pacer: Pacer): Promise<string> {
  const { first_generation: first, last_generation: last, digest: atEnd } = history.blockOf(generation).row
  if (generation === last) return atEnd
  const chain = new DigestChain(history)
  let digest = first > 0 ? history.blockOf(first - 1).row.digest : ''
  for (let next = first; next <= generation; next++) {
    digest = chain.next(digest, next)
    await giveWay(pacer)
  }
  return digest
}

export async function insertFork(database: Database, fork: Fork, pacer: Pacer): Promise<number> {
  const { source, details, generation, random, isHandedOver } = fork
  const { run } = details
  const history = new RecordReader(source, run)
  const { seconds, bestId, ...totals } = source.get(
    `SELECT individuals, evaluations, cache_hits AS cacheHits, failures, seconds, best AS bestId
     FROM generations WHERE run = ? AND generation = ?`,
    run,
    generation,
  ) as Totals & { seconds: number; bestId: number }
  const best = history.entry(bestId)
  const digest = await digestAt(history, generation, pacer)
  const latest = (getCheckpoint(source, run) as Checkpoint).progress
  const checkpoint: Checkpoint = {
    progress: {
      ...totals,
      generation,
      improvedAt: fork.isBestProgress ? best.generation : Math.min(generation, latest.improvedAt),
      idleGenerations: 0,
      hasWorked: latest.hasWorked && best.failure === undefined,
      failureStreak: 0,
      forgivenAt: Math.min(generation + 1, latest.forgivenAt),
    },
    ...{ random, isHandedOver, algorithm: fork.algorithm, reached: [] },
    population: history.members(generation),
    best: bestId,
  }
  const { individuals, evaluations, cacheHits, failures } = totals
  const changes = {
    ...{ name: fork.name, note: '', created_at: new Date().toISOString() },
    ...{ status: 'paused', reason: null, error: null, forked_from: run, forked_at: generation },
    ...{
      generations: generation,
      individuals,
      evaluations,
      cache_hits: cacheHits,
      failures,
      seconds,
      digest,
    },
    search: toJson(settingsAt(source, details, 'search', generation)),
    stop: toJson(settingsAt(source, details, 'stop', generation)),
    leader: bestId,
    best_fitness: isSound(best) ? toJson(best.fitness) : null,
  }
  const block = history.blockOf(generation)
  const cut = generation < block.row.last_generation && partOf(block, { end: { generation, digest } })
  const finish = (copy: number): void => {
    if (cut) putBlock(database, copy, cut)
    putCheckpoint(database, copy, checkpoint)
    appendLog(database, copy, { generation, level: 'info', message: fork.message })
  }
  return copyRun(database, { source, run, changes, end: { generation, individuals }, finish }, pacer)
}
