import { ByteReader } from '#engine/bytes.ts'
import type { Measures } from '#engine/individual.ts'
import type { BlockRow, Detail } from './blockBuilder.ts'

/** An individual as it is stored, its genome still in bytes. */
export interface Entry {
  generation: number
  operator: string
  parents: number[]
  fitness: number[]
  violation: number
  measures?: Measures
  failure?: string
  bytes: Uint8Array
  /** If so, `bytes` are edits to the first parent's. */
  isDifference: boolean
}

/** A stored block, indexed so that any one individual can be read without unpacking the others. */
export class Block {
  private readonly row: BlockRow
  private readonly operatorNames: string[]
  private readonly details: Map<number, Detail>
  private readonly memberStarts: number[] = []
  private readonly lastIds: number[] = []
  private readonly generations: Uint32Array
  private readonly operators: Uint32Array
  private readonly parentStarts: Uint32Array
  private readonly genomeStarts: Uint32Array
  private readonly differences: Uint8Array

  constructor(row: BlockRow) {
    const count = row.last_id - row.first_id + 1
    this.row = row
    this.operatorNames = JSON.parse(row.operator_names)
    this.details = new Map((JSON.parse(row.details) as Detail[]).map((detail) => [detail[0], detail]))
    this.generations = new Uint32Array(count)
    this.operators = new Uint32Array(count)
    this.parentStarts = new Uint32Array(count)
    this.genomeStarts = new Uint32Array(count + 1)
    this.differences = new Uint8Array(count)

    const generations = new ByteReader(row.generations)
    for (let generation = row.first_generation, done = 0; !generations.isDone; generation++) {
      this.generations.fill(generation, done, (done += generations.varint()))
      this.lastIds.push(row.first_id + done - 1)
      this.memberStarts.push(generations.position)
      for (let left = generations.varint(); left > 0; left--) generations.varint()
    }
    const [operators, parents, lengths] = [row.operators, row.parents, row.genome_lengths].map(
      (column) => new ByteReader(column),
    )
    for (let index = 0; index < count; index++) {
      this.operators[index] = operators.varint()
      this.parentStarts[index] = parents.position
      for (let left = parents.varint(); left > 0; left--) parents.varint()
      const length = lengths.varint()
      this.differences[index] = length & 1
      this.genomeStarts[index + 1] = this.genomeStarts[index] + (length >>> 1)
    }
  }

  holds(id: number): boolean {
    return id >= this.row.first_id && id <= this.row.last_id
  }

  holdsGeneration(generation: number): boolean {
    return generation >= this.row.first_generation && generation <= this.row.last_generation
  }

  entry(id: number): Entry {
    const { row } = this
    const index = id - row.first_id
    const scoreBytes = row.scores.length / this.generations.length
    const scores = new ByteReader(row.scores.subarray(index * scoreBytes))
    const [, measures, failure] = this.details.get(id) ?? []
    return {
      generation: this.generations[index],
      operator: this.operatorNames[this.operators[index]],
      parents: readIds(row.parents, this.parentStarts[index], id),
      fitness: Array.from({ length: scoreBytes / 8 - 1 }, () => scores.float64()),
      violation: scores.float64(),
      measures: measures ?? undefined,
      failure: failure ?? undefined,
      bytes: row.genomes.subarray(this.genomeStarts[index], this.genomeStarts[index + 1]),
      isDifference: this.differences[index] === 1,
    }
  }

  /** The population at the end of a generation, best first. */
  members(generation: number): number[] {
    const index = generation - this.row.first_generation
    return readIds(this.row.generations, this.memberStarts[index], this.lastIds[index])
  }
}

/** A count, and then each id as its distance below `from`. */
function readIds(column: Uint8Array, start: number, from: number): number[] {
  const reader = new ByteReader(column.subarray(start))
  return Array.from({ length: reader.varint() }, () => from - reader.varint())
}
