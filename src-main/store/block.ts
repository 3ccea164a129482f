import { ByteReader } from '#engine/bytes.ts'
import type { Measures, Scored } from '#engine/individual.ts'
import type { BlockRow, Failure } from './blockBuilder.ts'

/** A row of `blocks` without its genomes, which most questions never need. */
export type BlockHead = Omit<BlockRow, 'genomes'>

interface MeasureIndex {
  names: string[]
  reader: ByteReader
  /** For each individual; 0 if it has no measures. */
  starts: Uint32Array
}

/** A stored block, indexed so that any one individual can be read without unpacking the others. */
export class Block {
  readonly row: BlockHead
  /** How many individuals it has records of. */
  readonly count: number
  /** If some are pruned: for each id, its place in the columns, or -1. */
  private readonly places: Int32Array | undefined
  private readonly loadGenomes: () => Uint8Array
  private genomes: Uint8Array | undefined
  private readonly scores: DataView
  private readonly parents: ByteReader
  private readonly operatorNames: string[]
  private readonly failures: Map<number, string>
  private measures: MeasureIndex | undefined
  private readonly memberStarts: number[] = []
  private readonly lastIds: number[] = []
  private readonly generations: Uint32Array
  private readonly operators: Uint32Array
  private readonly parentStarts: Uint32Array
  private readonly genomeStarts: Uint32Array
  private readonly differences: Uint8Array

  constructor(row: BlockHead, loadGenomes: () => Uint8Array) {
    this.loadGenomes = loadGenomes
    this.scores = new DataView(row.scores.buffer, row.scores.byteOffset, row.scores.length)
    this.parents = new ByteReader(row.parents)
    const span = row.last_id - row.first_id + 1
    const { kept } = row
    let count = kept ? 0 : span
    if (kept)
      this.places = new Int32Array(span).map((_, index) =>
        kept[index >> 3] & (1 << (index & 7)) ? count++ : -1,
      )
    this.count = count
    this.row = row
    this.operatorNames = JSON.parse(row.operator_names)
    this.failures = new Map(JSON.parse(row.failures) as Failure[])
    this.generations = new Uint32Array(span)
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

  /** For an id that it holds: false if it was pruned. */
  has(id: number): boolean {
    return this.placeOf(id) >= 0
  }

  holdsGeneration(generation: number): boolean {
    return generation >= this.row.first_generation && generation <= this.row.last_generation
  }

  entry(id: number): Scored {
    const { scores } = this
    const index = this.placeOf(id)
    const width = scores.byteLength / this.count
    const fitness: number[] = []
    for (let at = 0; at < width - 8; at += 8) fitness.push(scores.getFloat64(index * width + at, true))
    return {
      id,
      generation: this.generations[id - this.row.first_id],
      operator: this.operatorNames[this.operators[index]],
      parents: this.parentsOf(id),
      fitness,
      violation: scores.getFloat64((index + 1) * width - 8, true),
      failure: this.failures.get(id),
    }
  }

  measuresOf(id: number): Measures | undefined {
    const { names, reader, starts } = (this.measures ??= this.indexMeasures())
    reader.position = starts[this.placeOf(id)]
    if (reader.position === 0) return undefined
    const measures: Record<string, number> = {}
    for (let left = reader.varint(); left > 0; left--) measures[names[reader.varint()]] = reader.float64()
    return measures
  }

  parentsOf(id: number): number[] {
    return readIds(this.parents, this.parentStarts[this.placeOf(id)], id)
  }

  /** If it is a difference, the bytes are edits to the first parent's. */
  genome(id: number): { bytes: Uint8Array; isDifference: boolean } {
    const index = this.placeOf(id)
    this.genomes ??= this.loadGenomes()
    return {
      bytes: this.genomes.subarray(this.genomeStarts[index], this.genomeStarts[index + 1]),
      isDifference: this.differences[index] === 1,
    }
  }

  /** The population at the end of a generation, best first. */
  members(generation: number): number[] {
    const index = generation - this.row.first_generation
    return readIds(new ByteReader(this.row.generations), this.memberStarts[index], this.lastIds[index])
  }

  bornIn(generation: number): number[] {
    const [before, last] = [this.lastIdOf(generation - 1), this.lastIdOf(generation)]
    const ids = Array.from({ length: last - before }, (_, offset) => before + 1 + offset)
    return this.places ? ids.filter((id) => this.has(id)) : ids
  }

  /** The last id so far, at the end of one of its generations or of the one before them. */
  lastIdOf(generation: number): number {
    return this.lastIds[generation - this.row.first_generation] ?? this.row.first_id - 1
  }

  /** Its part of two columns, untouched: reading a NaN and writing it again may change its bits. */
  rawOf(id: number): Record<'parents' | 'scores', Uint8Array> {
    const { parents, scores } = this.row
    const [index, width] = [this.placeOf(id), scores.length / this.count]
    return {
      parents: parents.subarray(this.parentStarts[index], this.parentStarts[index + 1]),
      scores: scores.subarray(index * width, (index + 1) * width),
    }
  }

  private placeOf(id: number): number {
    return this.places ? this.places[id - this.row.first_id] : id - this.row.first_id
  }

  private indexMeasures(): MeasureIndex {
    const [reader, starts] = [new ByteReader(this.row.measures), new Uint32Array(this.count)]
    while (!reader.isDone) {
      const place = reader.varint()
      starts[place] = reader.position
      for (let left = reader.varint(); left > 0; left--, reader.position += 8) reader.varint()
    }
    return { names: JSON.parse(this.row.measure_names), reader, starts }
  }
}

/** A count, and then each id as its distance below `from`. */
function readIds(reader: ByteReader, start: number, from: number): number[] {
  const ids: number[] = []
  reader.position = start
  for (let left = reader.varint(); left > 0; left--) ids.push(from - reader.varint())
  return ids
}
