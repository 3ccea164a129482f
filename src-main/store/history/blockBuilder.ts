import { createHash } from 'node:crypto'
import { ByteWriter } from '#engine/bytes.ts'
import type { Generation } from '#engine/evolution.ts'
import type { Individual, Measures } from '#engine/individual.ts'
import type { Representation } from '#engine/representations/definition.ts'
import { toJson } from '#shared/json.ts'
import { writeDifference } from './difference.ts'

/** From this many bytes, a genome is stored as a difference when that halves it. */
const BIG_GENOME = { usually: 512, mostlyInactive: 64 }
/** Most differences between a genome and one stored whole, which bounds the cost of reading it. */
export const LONGEST_CHAIN = 100
/** A huge genome may have a link for each so many of its bytes, or the whole ones would outweigh all the differences. */
const HUGE = { bytesForLink: 64, longestChain: 500 }

const longestChainFor = (bytes: number): number =>
  Math.max(LONGEST_CHAIN, Math.min(HUGE.longestChain, bytes / HUGE.bytesForLink))

/** A row of `blocks`. The columns are described in docs/storage.md. */
export interface BlockRow {
  first_id: number
  last_id: number
  first_generation: number
  last_generation: number
  /** The history's, at the end of the block. */
  digest: string
  /** Once some are pruned, a bit for each id. The other columns then hold only those whose bit is set. */
  kept: Uint8Array | null
  operator_names: string
  generations: Uint8Array
  operators: Uint8Array
  parents: Uint8Array
  scores: Uint8Array
  failures: string
  measure_names: string
  measures: Uint8Array
  genome_lengths: Uint8Array
  genomes: Uint8Array
}

export type Failure = [id: number, message: string]

export function indexIn(names: Map<string, number>, name: string): number {
  return names.get(name) ?? names.set(name, names.size).size - 1
}

export function writeMeasures(
  writer: ByteWriter,
  names: Map<string, number>,
  place: number,
  measures: Measures,
): void {
  const keys = Object.keys(measures)
  writer.varint(place)
  writer.varint(keys.length)
  for (const name of keys) {
    writer.varint(indexIn(names, name))
    writer.float64(measures[name])
  }
}

/** Packs whole generations into columns, and keeps the history's digest. */
export class BlockBuilder {
  /** A chain of hashes over each generation's parents, scores and whole genomes, however they are stored. */
  digest: Buffer
  private readonly representation: Representation
  private readonly generations = new ByteWriter()
  private readonly operators = new ByteWriter()
  private readonly parents = new ByteWriter()
  private readonly scores = new ByteWriter()
  private readonly measures = new ByteWriter()
  private readonly lengths = new ByteWriter()
  private readonly genomes = new ByteWriter()
  /** One generation's big genomes, whole. */
  private readonly wholes = new ByteWriter()
  private readonly operatorNames = new Map<string, number>()
  private readonly measureNames = new Map<string, number>()
  private failures: Failure[] = []
  private range: Pick<BlockRow, 'first_id' | 'last_id' | 'first_generation' | 'last_generation'> | undefined
  /** The living individuals' big genomes, which their children may be stored against. */
  private readonly bases = new Map<number, { bytes: Uint8Array; chain: number }>()

  constructor(representation: Representation, digest: string) {
    this.representation = representation
    this.digest = Buffer.from(digest, 'hex')
  }

  get byteLength(): number {
    return this.genomes.length + this.scores.length + this.measures.length + this.generations.length
  }

  add({ born, population, progress }: Generation): void {
    const { generations, operators, parents, scores } = this
    const lastId = progress.individuals
    this.range ??= {
      first_id: lastId - born.length + 1,
      last_id: 0,
      first_generation: progress.generation,
      last_generation: 0,
    }
    this.range.last_id = lastId
    this.range.last_generation = progress.generation
    generations.varint(born.length)
    generations.varint(population.length)
    for (const member of population) generations.varint(lastId - member.id)

    const [parentsStart, scoresStart] = [parents.length, scores.length]
    for (const individual of born) {
      const { id, fitness, measures, failure } = individual
      operators.varint(indexIn(this.operatorNames, individual.operator))
      parents.varint(individual.parents.length)
      for (const parent of individual.parents) parents.varint(id - parent)
      for (let index = 0; index < fitness.length; index++) scores.float64(fitness[index])
      scores.float64(individual.violation)
      if (failure !== undefined) this.failures.push([id, failure])
      if (measures) writeMeasures(this.measures, this.measureNames, id - this.range.first_id, measures)
    }
    this.digest = createHash('sha256')
      .update(this.digest)
      .update(this.addGenomes(born, population))
      .update(parents.written(parentsStart))
      .update(scores.written(scoresStart))
      .digest()
  }

  /** Hands over what has been added, if anything, and starts afresh. The row is good until the next `add`. */
  take(): BlockRow | undefined {
    if (!this.range) return undefined
    const drain = (column: ByteWriter): Uint8Array => {
      const bytes = column.written()
      column.length = 0
      return bytes
    }
    const row: BlockRow = {
      ...this.range,
      digest: this.digest.toString('hex'),
      kept: null,
      operator_names: toJson([...this.operatorNames.keys()]),
      generations: drain(this.generations),
      operators: drain(this.operators),
      parents: drain(this.parents),
      scores: drain(this.scores),
      failures: toJson(this.failures),
      measure_names: toJson([...this.measureNames.keys()]),
      measures: drain(this.measures),
      genome_lengths: drain(this.lengths),
      genomes: drain(this.genomes),
    }
    this.range = undefined
    this.failures = []
    this.measureNames.clear()
    this.operatorNames.clear()
    return row
  }

  /** Gives them all, whole. */
  private addGenomes(born: readonly Individual[], population: readonly Individual[]): Uint8Array {
    const { genomes, wholes, lengths, representation, bases } = this
    const big = representation.changesThroughout
      ? Infinity
      : BIG_GENOME[representation.isMostlyInactive ? 'mostlyInactive' : 'usually']
    const first = genomes.length
    let living: Set<number> | undefined
    for (const { id, genome, parents } of born) {
      const start = genomes.length
      representation.encode(genome, genomes)
      const length = genomes.length - start
      if (length < big && !living) {
        lengths.varint(2 * length)
        continue
      }
      // Until the first big one, the block itself holds them whole.
      if (!living) wholes.length = 0
      wholes.bytes(genomes.written(living ? start : first))
      living ??= new Set(population.map((member) => member.id))
      const bytes = wholes.written(wholes.length - length)
      const base = bases.get(parents[0])
      // One that dies at birth ends its chain, so the living stop a link short.
      const longest = longestChainFor(length) - Number(living.has(id))
      const isDifference =
        length >= big && base !== undefined && base.chain < longest && this.shrink(base.bytes, bytes)
      if (length >= big && living.has(id))
        bases.set(id, { bytes: bytes.slice(), chain: isDifference ? base.chain + 1 : 0 })
      lengths.varint(2 * (genomes.length - start) + Number(isDifference))
    }
    if (living) for (const id of bases.keys()) if (!living.has(id)) bases.delete(id)
    return living ? wholes.written() : genomes.written(first)
  }

  /** Rewrites the genome just written as a difference from `base`, if that pays. */
  private shrink(base: Uint8Array, bytes: Uint8Array): boolean {
    const { genomes } = this
    const start = (genomes.length -= bytes.length)
    writeDifference(base, bytes, genomes)
    if (genomes.length - start <= bytes.length / 2) return true
    genomes.length = start
    genomes.bytes(bytes)
    return false
  }
}
