import { Individual, type Measures, type Scored } from '#engine/individual.ts'
import type { Representation } from '#engine/representations/definition.ts'
import { InputError } from '#shared/problems.ts'
import { Block, type BlockHead } from './block.ts'
import { checksumOf, headChecksumOf, historyPart, requireIntact } from './checksums.ts'
import type { Database } from '../database.ts'
import { applyDifference } from './difference.ts'

const CACHED_BLOCKS = 32
const CACHED_BASES = 256

/** Reads a run's records and populations back from its blocks, with no need of its project. Nothing is ever replayed. */
export class RecordReader {
  private readonly database: Database
  private readonly run: number
  /** Latest first. Only pruning changes a block, and the run's revision then tells. */
  private readonly blocks: Block[] = []
  private lastUsed: Block | undefined
  /** Genomes that others are differences from. With them, a sweep does not follow each child's chain to its start. */
  private readonly bases = new Map<number, Uint8Array>()

  constructor(database: Database, run: number) {
    this.database = database
    this.run = run
  }

  entry(id: number): Scored {
    return this.blockWith(id).entry(id)
  }

  /** Nothing if it failed or breaks a rule. Far cheaper than its entry. */
  soundFitness(id: number): number[] | undefined {
    return this.blockWith(id).soundFitness(id)
  }

  /** False if it was pruned. */
  has(id: number): boolean {
    return this.blockAround(id).has(id)
  }

  measuresOf(id: number): Measures | undefined {
    return this.blockWith(id).measuresOf(id)
  }

  parentsOf(id: number): number[] {
    return this.blockWith(id).parentsOf(id)
  }

  /** How its genome is stored. */
  storedGenome(id: number): { bytes: Uint8Array; isDifference: boolean } {
    return this.blockWith(id).genome(id)
  }

  /** The population's ids at the end of a generation, best first. Like `bornIn`, it leaves out the pruned. */
  members(generation: number): number[] {
    return this.blockOf(generation).members(generation)
  }

  bornIn(generation: number): number[] {
    return this.blockOf(generation).bornIn(generation)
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

  /** Its genome, as its representation encodes it. */
  wholeBytes(id: number): Uint8Array {
    const { bytes, isDifference } = this.storedGenome(id)
    if (!isDifference) return bytes
    const [parent] = this.parentsOf(id)
    const base = this.bases.get(parent) ?? this.wholeBytes(parent)
    if (this.bases.size === CACHED_BASES) this.bases.clear()
    this.bases.set(parent, base)
    return applyDifference(base, bytes)
  }

  blockOf(generation: number): Block {
    const block =
      this.blocks.find((cached) => cached.holdsGeneration(generation)) ??
      this.load('last_generation', generation)
    if (!block?.holdsGeneration(generation))
      throw new InputError(`Run ${this.run} has no generation ${generation}.`)
    return block
  }

  private blockWith(id: number): Block {
    const block = this.blockAround(id)
    if (!block.has(id)) throw new InputError(`Individual ${id} was pruned from run ${this.run}.`)
    return block
  }

  private blockAround(id: number): Block {
    if (this.lastUsed?.holds(id)) return this.lastUsed
    const block = this.blocks.find((cached) => cached.holds(id)) ?? this.load('last_id', id)
    if (!block?.holds(id)) throw new InputError(`Run ${this.run} has no individual ${id}.`)
    return (this.lastUsed = block)
  }

  private load(column: 'last_id' | 'last_generation', value: number): Block | undefined {
    const row = this.database.get<BlockHead & Record<'id' | 'head_checksum' | 'genomes_checksum', number>>(
      `SELECT id, first_id, last_id, first_generation, last_generation, digest, kept, operator_names, generations,
         operators, parents, scores, failures, measure_names, measures, genome_lengths, head_checksum, genomes_checksum
       FROM blocks WHERE run = ? AND ${column} >= ? ORDER BY ${column}, id LIMIT 1`,
      this.run,
      value,
    )
    if (!row) return undefined
    const part = historyPart(this.run, row)
    requireIntact(this.database, part, row.head_checksum, headChecksumOf(row))
    const loadGenomes = (): Uint8Array => {
      // The genomes of a block that has been pruned since would not fit the rest of it.
      const found = this.database.get<{ genomes: Uint8Array }>(
        'SELECT genomes FROM blocks WHERE id = ? AND run = ? AND kept IS ?',
        row.id,
        this.run,
        row.kept,
      )
      if (!found) throw new InputError(`Run ${this.run} has just been pruned or deleted. Try again.`)
      requireIntact(this.database, part, row.genomes_checksum, checksumOf(found.genomes))
      return found.genomes
    }
    if (this.blocks.unshift(new Block(row, loadGenomes)) > CACHED_BLOCKS) this.blocks.pop()
    return this.blocks[0]
  }
}

/** Reads whole individuals too. */
export class HistoryReader extends RecordReader {
  private readonly representation: Representation

  constructor(database: Database, run: number, representation: Representation) {
    super(database, run)
    this.representation = representation
  }

  individual(id: number): Individual {
    const entry = this.entry(id)
    return Object.assign(
      new Individual(this.representation.decode(this.wholeBytes(id)), entry.operator, entry.parents),
      entry,
      { measures: this.measuresOf(id) },
    )
  }
}
