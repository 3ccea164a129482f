import type { Evolution, Generation } from '#engine/evolution.ts'
import type { Plan } from '#engine/plan.ts'
import { spreadOf } from '#engine/summary.ts'
import { toJson } from '#shared/json.ts'
import { BlockBuilder } from './blockBuilder.ts'
import { putBlock } from './blocks.ts'
import type { Database } from '../database.ts'
import { addBytes, summaryBytes } from '../upkeep/diskUse.ts'
import { renewLease, type Lease } from '../lease.ts'
import { putCheckpoint } from '../tables/runs.ts'

/** Reading one individual reads its whole block, so blocks stay about this size. */
const BLOCK_BYTES = 1 << 20

/** Gathers generations, and commits them together with the checkpoint that follows them. */
export class HistoryWriter {
  private readonly database: Database
  private readonly lease: Lease
  private readonly plan: Plan
  private readonly block: BlockBuilder
  private generationRows: (number | string | null)[][] = []
  private fitnessRows: number[][] = []

  constructor(database: Database, lease: Lease, plan: Plan, digest: string) {
    this.database = database
    this.lease = lease
    this.plan = plan
    this.block = new BlockBuilder(plan.representation, digest)
    // Blocks are not read again, and passing them through a large cache is slower than reusing a small one.
    database.limitCache(2 * BLOCK_BYTES)
  }

  get isFull(): boolean {
    return this.block.byteLength >= BLOCK_BYTES
  }

  get isEmpty(): boolean {
    return this.generationRows.length === 0
  }

  add(completed: Generation, seconds: number): void {
    const { run } = this.lease
    const { population, progress } = completed
    const { generation, individuals, evaluations, cacheHits, failures } = progress
    this.block.add(completed)
    this.generationRows.push([
      run,
      generation,
      individuals,
      evaluations,
      cacheHits,
      failures,
      seconds,
      population[0].id,
      completed.best.id,
      completed.gauges ? toJson(completed.gauges) : null,
    ])
    for (let objective = 0; objective < this.plan.ranking.signs.length; objective++) {
      const spread = spreadOf(population, objective, this.plan.ranking)
      if (!spread) break
      const { best, worst, mean, lowerQuartile, median, upperQuartile } = spread
      this.fitnessRows.push([
        run,
        generation,
        objective,
        completed.best.fitness[objective],
        best,
        worst,
        mean,
        lowerQuartile,
        median,
        upperQuartile,
      ])
    }
  }

  /** With generations waiting, `evolution` must be just as the last of them left it. Gives about how many bytes it wrote. */
  commit(evolution: Evolution, clock: () => number): number {
    const { database, lease } = this
    const { byteLength } = this.block
    const block = this.block.take()
    database.write(() => {
      renewLease(database, lease)
      if (block) {
        putBlock(database, lease.run, block)
        for (const row of this.generationRows)
          database.run('INSERT INTO generations VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', row)
        for (const row of this.fitnessRows)
          database.run('INSERT INTO generation_fitness VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', row)
        addBytes(database, lease.run, summaryBytes(this.generationRows.length, this.fitnessRows.length))
        this.writeState(evolution)
      }
      database.run('UPDATE runs SET seconds = ? WHERE id = ?', clock(), lease.run)
    })
    this.generationRows = []
    this.fitnessRows = []
    return byteLength
  }

  private writeState(evolution: Evolution): void {
    const { progress, best } = evolution
    const { run } = this.lease
    putCheckpoint(this.database, run, evolution.checkpoint())
    this.database.run(
      `UPDATE runs SET generations = @generation, individuals = @individuals, evaluations = @evaluations,
         cache_hits = @cacheHits, failures = @failures, digest = @digest, leader = @leader, best_fitness = @fitness
       WHERE id = @run`,
      {
        ...progress,
        run,
        digest: this.block.digest.toString('hex'),
        leader: best?.id,
        fitness: best?.isSound ? toJson(best.fitness) : null,
      },
    )
  }
}
