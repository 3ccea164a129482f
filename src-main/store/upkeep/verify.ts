// Checking that a run from elsewhere holds together, before anything relies on it.
import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { isSound } from '#engine/individual.ts'
import { MOST_STARS } from '#shared/subjects/byEye.ts'
import { toJson } from '#shared/json.ts'
import type { Pacer } from '#shared/pacer.ts'
import { stopSchema } from '#shared/project/schema.ts'
import { REASON_WORDS, type RunDetails } from '#shared/subjects/runs.ts'
import type { Block } from '../history/block.ts'
import { getBreeding, getRatings } from '../tables/choices.ts'
import type { Database } from '../database.ts'
import { digestOf, getDataset } from '../tables/datasets.ts'
import { DigestChain } from '../history/digest.ts'
import { RecordReader } from '../history/historyReader.ts'
import { giveWay } from './pacing.ts'
import { getCheckpoint } from '../tables/runs.ts'

const count = z.int().min(0)
const detailsSchema = z.object({
  name: z.string().min(1),
  createdAt: z.iso.datetime(),
  reason: z.enum(Object.keys(REASON_WORDS)).nullable(),
  ...{ seed: count, generations: count, individuals: count, evaluations: count, prunedBefore: count },
  search: z.record(z.string(), z.unknown()),
  stop: stopSchema,
})
const checkpointSchema = z.object({
  progress: z.object({
    ...{ generation: count, individuals: count, evaluations: count, cacheHits: count, failures: count },
    ...{ improvedAt: count, idleGenerations: count, failureStreak: count, forgivenAt: count },
  }),
  random: z
    .array(z.int())
    .length(4)
    .refine((words) => words.some(Boolean)),
  population: z.array(count),
  reached: z.array(z.array(z.unknown())),
})

const ratingsSchema = z.array(z.object({ id: z.int(), stars: z.int().min(1).max(MOST_STARS) }))
const breedingSchema = z.object({ gallery: count, stray: z.number().min(0).max(1), parents: ratingsSchema })

function insist(condition: unknown, part: string): asserts condition {
  if (!condition) throw new Error(`${part} cannot be right`)
}

/** Asked in SQL, since a block that claims more ids than it has bytes for must not be unpacked. */
function verifyRows(database: Database, { run, generations, individuals }: RunDetails): void {
  const none = (rows: string, part: string): void =>
    insist(!database.get(`SELECT 1 FROM ${rows}`, { run, generations, individuals }), part)
  none(
    `(SELECT first_id, last_id, first_generation, last_generation, length(generations) AS size,
        coalesce(8 * length(kept), length(operators)) AS room,
        lag(last_id, 1, 0) OVER earlier AS id_before, lag(last_generation, 1, -1) OVER earlier AS generation_before
      FROM blocks WHERE run = @run WINDOW earlier AS (ORDER BY last_generation))
     WHERE first_id != id_before + 1 OR first_generation != generation_before + 1
       OR last_id - id_before NOT BETWEEN 0 AND room OR last_generation - generation_before NOT BETWEEN 1 AND size
       OR last_id > @individuals OR last_generation > @generations`,
    'the ranges of its blocks',
  )
  none('notes WHERE run = @run AND individual NOT BETWEEN 1 AND @individuals', 'its notes')
  none('newcomers WHERE run = @run AND parent NOT BETWEEN 1 AND @individuals', 'its designs added by hand')
  none(
    'ratings WHERE run = @run AND (generation NOT BETWEEN 0 AND @generations OR @individuals = 0)',
    'its ratings',
  )
  none('breedings WHERE run = @run AND generation NOT BETWEEN 1 AND @generations + 1', 'its choices')
  none(
    `log WHERE run = @run AND (unixepoch(time) IS NULL OR level NOT IN ('info', 'warning', 'error'))`,
    'its log',
  )
  none(
    'settings_changes WHERE run = @run AND NOT (json_valid(old_value) AND json_valid(new_value))',
    'its changes of settings',
  )
  none('evaluations WHERE run = @run AND NOT json_valid(measures)', 'its evaluations')
  const rows = database.number('SELECT count(*) FROM generations WHERE run = ?', run)
  insist(rows === (individuals > 0 ? generations + 1 : 0), 'its number of generations')
}

function verifyGeneration(block: Block, generation: number, isKnown: Uint8Array): void {
  const part = `generation ${generation}`
  insist(block.lastIdOf(generation) <= block.row.last_id, part)
  for (const id of block.bornIn(generation)) {
    const { parents, operator } = block.entry(id)
    if (typeof operator !== 'string' || !parents.every((parent) => isKnown[parent]))
      insist(false, `individual ${id}`)
    block.measuresOf(id)
    block.genome(id)
    isKnown[id] = 1
  }
  insist(
    block.members(generation).every((id) => isKnown[id]),
    part,
  )
}

/** Every choice is of a design that was on show. The breeding after the last generation may be there, if it was cut short. */
function verifyChoices(database: Database, { run, generations }: RunDetails, history: RecordReader): void {
  const areShown = (chosen: { id: number }[], generation: number): boolean =>
    chosen.every(({ id }) => history.members(generation).includes(id))
  for (let generation = 0; generation <= generations; generation++) {
    const ratings = getRatings(database, run, generation)
    insist(
      ratingsSchema.safeParse(ratings).success && areShown(ratings, generation),
      `the ratings of generation ${generation}`,
    )
    const next = getBreeding(database, run, generation + 1)
    insist(
      next
        ? breedingSchema.safeParse(next).success &&
            next.gallery <= generation &&
            areShown(next.parents, next.gallery)
        : generation === generations,
      `the choices that generation ${generation + 1} was bred from`,
    )
  }
}

/** The digest of a pruned block cannot be worked out again, and is taken as it stands. */
async function verifyHistory(database: Database, details: RunDetails, pacer: Pacer): Promise<void> {
  const history = new RecordReader(database, details.run)
  const last = history.blockOf(details.generations).row
  insist(last.last_id === details.individuals && last.digest === details.digest, 'its digest or its totals')
  const chain = new DigestChain(history)
  const isKnown = new Uint8Array(details.individuals + 1)
  for (let generation = 0, digest = ''; generation <= details.generations;) {
    const block = history.blockOf(generation)
    const { kept, scores, last_generation, last_id } = block.row
    const part = `the block from generation ${generation}`
    insist(scores.length === 8 * (details.objectives.length + 1) * block.count, part)
    insist(
      block.lastIdOf(last_generation) === last_id && (!kept || last_generation <= details.prunedBefore),
      part,
    )
    for (; generation <= last_generation; generation++) {
      verifyGeneration(block, generation, isKnown)
      digest = kept ? block.row.digest : chain.next(digest, generation)
      await giveWay(pacer)
    }
    if (digest !== block.row.digest) throw new Error(`${part} does not match its digest`)
  }

  const checkpoint = getCheckpoint(database, details.run)
  insist(checkpoint && checkpointSchema.safeParse(checkpoint).success, 'its checkpoint')
  const { progress, population, best } = checkpoint
  const stored = database.number('SELECT leader FROM runs WHERE id = ?', details.run)
  insist(
    isDeepStrictEqual(
      [progress.generation, progress.individuals, best],
      [details.generations, details.individuals, stored],
    ) && population.every((id) => isKnown[id]),
    'its checkpoint',
  )
  const leader = history.entry(best ?? 0)
  if (details.isByEye) return verifyChoices(database, details, history)
  insist(toJson(details.bestFitness) === toJson(isSound(leader) ? leader.fitness : null), 'its best fitness')
}

/** Comes before the run's project is loaded, which trusts its table. */
export function verifyTable(database: Database, run: number): void {
  for (const { name, digest, numbers } of database.iterate('SELECT * FROM run_columns WHERE run = ?', run)) {
    const bytes = numbers as Uint8Array
    insist(bytes.length % 8 === 0 && digestOf(bytes) === digest, `the column "${name}" of its table`)
  }
  const dataset = getDataset(database, run)
  if (!dataset) return
  const { inputs, targets } = dataset
  const columns = [...inputs, ...targets]
  const isNamed = new Set(columns.map(({ name }) => name)).size === columns.length
  insist(inputs.length > 0 && targets.length > 0 && isNamed, 'the columns of its table')
  for (const { name, values } of columns) {
    insist(values.length > 0 && values.length === targets[0].values.length, 'the number of rows in its table')
    insist(values.every(Number.isFinite), `a number in the column "${name}" of its table`)
  }
}

/** Throws, in words that end a sentence, at the first fault. */
export async function verifyRun(database: Database, details: RunDetails, pacer: Pacer): Promise<void> {
  const { error } = detailsSchema.safeParse(details)
  insist(!error, `its "${error?.issues[0].path.join('.')}"`)
  verifyRows(database, details)
  if (details.individuals > 0) return verifyHistory(database, details, pacer)
  const { generations, leader, bestFitness, run } = details
  insist(generations === 0 && (leader ?? bestFitness) === null && !getCheckpoint(database, run), 'its totals')
}
