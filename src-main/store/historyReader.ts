import { Individual } from '#engine/individual.ts'
import type { Representation } from '#engine/representations/definition.ts'
import { InputError } from '#shared/problems.ts'
import { Block, type Entry } from './block.ts'
import type { BlockRow } from './blockBuilder.ts'
import type { Database } from './database.ts'
import { applyDifference } from './difference.ts'

const CACHED_BLOCKS = 32

/** Reads a run's individuals and populations back from its blocks. Nothing is ever replayed. */
export class HistoryReader {
  private readonly database: Database
  private readonly run: number
  private readonly representation: Representation
  /** Latest first. A block never changes once written. */
  private readonly blocks: Block[] = []

  constructor(database: Database, run: number, representation: Representation) {
    this.database = database
    this.run = run
    this.representation = representation
  }

  entry(id: number): Entry {
    const block = this.blocks.find((cached) => cached.holds(id)) ?? this.load('last_id', id)
    if (!block?.holds(id)) throw new InputError(`Run ${this.run} has no individual ${id}.`)
    return block.entry(id)
  }

  individual(id: number): Individual {
    const entry = this.entry(id)
    const { generation, operator, parents, fitness, violation, measures, failure } = entry
    const individual = new Individual(this.representation.decode(this.wholeBytes(entry)), operator, parents)
    return Object.assign(individual, { id, generation, fitness, violation, measures, failure })
  }

  /** The population's ids at the end of a generation, best first. */
  members(generation: number): number[] {
    const block =
      this.blocks.find((cached) => cached.holdsGeneration(generation)) ??
      this.load('last_generation', generation)
    if (!block?.holdsGeneration(generation))
      throw new InputError(`Run ${this.run} has no generation ${generation}.`)
    return block.members(generation)
  }

  /** The generations that an individual outlived its own by, up to `latest`. No one returns once dropped. */
  age(id: number, latest: number): number {
    const { generation } = this.entry(id)
    let [alive, dead] = [generation, latest + 1]
    while (dead - alive > 1) {
      // Most die young, so the search widens from birth before it halves.
      const probe = Math.min(2 * alive - generation + 1, Math.floor((alive + dead) / 2))
      if (this.members(probe).includes(id)) alive = probe
      else dead = probe
    }
    return alive - generation
  }

  private wholeBytes(entry: Entry): Uint8Array {
    return entry.isDifference
      ? applyDifference(this.wholeBytes(this.entry(entry.parents[0])), entry.bytes)
      : entry.bytes
  }

  private load(column: 'last_id' | 'last_generation', value: number): Block | undefined {
    const row = this.database.get<BlockRow>(
      `SELECT * FROM blocks WHERE run = ? AND ${column} >= ? ORDER BY ${column}, id LIMIT 1`,
      this.run,
      value,
    )
    if (!row) return undefined
    if (this.blocks.unshift(new Block(row)) > CACHED_BLOCKS) this.blocks.pop()
    return this.blocks[0]
  }
}
