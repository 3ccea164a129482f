// Dropping the individuals that nothing of value descends from.
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import type { Pruning } from '#shared/subjects/savedRuns.ts'
import type { Block } from '../history/block.ts'
import { partOf } from '../history/blockPart.ts'
import { replaceBlock, storedBytes } from '../history/blocks.ts'
import type { Database } from '../database.ts'
import { keyOf } from '../tables/evaluations.ts'
import { RecordReader } from '../history/historyReader.ts'
import { appendLog } from '../tables/log.ts'
import { notedIds } from '../tables/notes.ts'
import { giveWay, reclaimSpace } from './pacing.ts'
import { dropPictures, hasPictures, sparePictures, type SparePicture } from '../tables/pictures.ts'
import { getCheckpoint, getRun } from '../tables/runs.ts'

/** The text under which an individual's picture is kept. Without it, all pictures stay. */
type PictureKey = (id: number) => string

/** Those that the user has singled out. */
function chosenIds(database: Database, { run, generations, individuals }: RunDetails): number[] {
  const parents = database
    .all<{ parent: number }>(
      'SELECT parent FROM newcomers WHERE run = ? AND generation > ?',
      run,
      generations,
    )
    .map(({ parent }) => parent)
  return [...notedIds(database, run), ...parents].filter((id) => id <= individuals)
}

function* latestFirst(database: Database, { run, generations }: RunDetails): Iterable<Block> {
  for (let generation = generations; generation >= 0;) {
    // A reader for each, since each is needed once.
    const block = new RecordReader(database, run).blockOf(generation)
    yield block
    generation = block.row.first_generation - 1
  }
}

async function survey(
  database: Database,
  run: number,
  pacer: Pacer,
  pictureKey?: PictureKey,
): Promise<{ details: RunDetails; stays: Uint8Array; pruning: Pruning; spare: SparePicture[] }> {
  const [details, checkpoint] = database.read(
    () => [getRun(database, run), getCheckpoint(database, run)] as const,
  )
  if (details.isByEye)
    throw new InputError(
      `Run ${run} is bred by eye. It is not pruned, so that you can step back to any of its galleries.`,
    )
  if (details.status === 'running') throw new InputError(`Run ${run} is running. Pause it before pruning it.`)
  const stays = new Uint8Array(details.individuals + 1)
  const pruning = { kept: 0, dropped: 0, bytes: 0 }
  if (!checkpoint || details.generations === 0)
    return { details, stays, spare: [], pruning: { ...pruning, kept: details.individuals } }

  const { population, best = 0, progress } = checkpoint
  // A run that gives up shows the first of the failures that made it do so.
  for (const id of [...population, best, progress.firstFailure ?? 0, ...chosenIds(database, details)])
    stays[id] = 1
  for (const block of latestFirst(database, details)) {
    let kept = 0
    for (let id = block.row.last_id; id >= block.row.first_id; id--) {
      if (!stays[id] || !block.has(id)) continue
      kept++
      for (const parent of block.parentsOf(id)) stays[parent] = 1
    }
    pruning.kept += kept
    pruning.dropped += block.count - kept
    if (kept < block.count)
      pruning.bytes += Math.round(storedBytes(database, run, block.row) * (1 - kept / block.count))
    await giveWay(pacer)
  }
  const spare: SparePicture[] = []
  if (!pictureKey || !hasPictures(database, run)) return { details, stays, pruning, spare }
  // One that stays may have its picture from a clone that does not.
  const wanted = new Set<string>()
  for (let id = 1; id <= details.individuals; id++) {
    if (!stays[id]) continue
    wanted.add(keyOf(pictureKey(id)).toString('hex'))
    await giveWay(pacer)
  }
  for (const picture of sparePictures(database, run, details.generations, wanted)) {
    spare.push(picture)
    pruning.bytes += picture.bytes
  }
  return { details, stays, pruning, spare }
}

export async function previewPruning(
  database: Database,
  run: number,
  pacer: Pacer,
  pictureKey?: PictureKey,
): Promise<Pruning> {
  return (await survey(database, run, pacer, pictureKey)).pruning
}

/** From the latest block to the earliest, so that whenever it is cut short, all that is left has its parents. */
export async function pruneRun(
  database: Database,
  run: number,
  pacer: Pacer,
  pictureKey?: PictureKey,
): Promise<Pruning> {
  const { details, stays, pruning, spare } = await survey(database, run, pacer, pictureKey)
  if (pruning.dropped === 0 && spare.length === 0) return pruning
  const bytesNow = (): number => database.number('SELECT bytes FROM runs WHERE id = ?', run)
  const { generations: generation } = details
  let { revision } = details
  let bytes = spare.reduce((total, picture) => total + picture.bytes, 0)
  const requireUnchanged = (): void => {
    if (getRun(database, run).revision !== revision || chosenIds(database, details).some((id) => !stays[id]))
      throw new InputError(`Run ${run} changed while it was being pruned. Prune it again to finish.`)
  }
  for (const block of latestFirst(database, details)) {
    const part = partOf(block, { stays: (id) => stays[id] === 1 })
    database.write(() => {
      requireUnchanged()
      if (revision === details.revision) {
        const message = 'Pruned to the population, the best, those with stars or notes, and their ancestors.'
        appendLog(database, run, { generation, level: 'info', message })
      }
      database.run(
        'UPDATE runs SET pruned_before = ?, revision = ? WHERE id = ?',
        generation,
        ++revision,
        run,
      )
      bytes += bytesNow()
      replaceBlock(database, run, part)
      bytes -= bytesNow()
    })
    await giveWay(pacer)
  }
  await dropPictures(database, run, spare, requireUnchanged, pacer)
  await reclaimSpace(database, pacer)
  return { ...pruning, bytes: Math.max(0, bytes) }
}
