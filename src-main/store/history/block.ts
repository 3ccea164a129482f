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

interface OriginIndex {
  /** For each id. The others are for each record. */
  generations: Uint32Array
  operators: Uint32Array
  parentStarts: Uint32Array
}

interface GenomeIndex {
  bytes: Uint8Array
  starts: Uint32Array
  differences: Uint8Array
}

/** A stored block, indexed so that any one individual can be read without unpacking the others. A column is indexed when it is first needed. */
export class Block {
  readonly row: BlockHead
  /** How many individuals it has records of. */
  readonly count: number
  /** If some are pruned: for each id, its place in the columns, or -1. */
  private readonly places: Int32Array | undefined
  private readonly loadGenomes: () => Uint8Array
  private genomes: GenomeIndex | undefined
  private origins: OriginIndex | undefined
  private readonly scores: DataView
  private readonly parents: ByteReader
  private readonly operatorNames: string[]
  private readonly failures: Map<number, string>
  private measures: MeasureIndex | undefined
  private readonly memberStarts: number[] = []
  private readonly lastIds: number[] = []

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

    const generations = new ByteReader(row.generations)
    for (let lastId = row.first_id - 1; !generations.isDone;) {
      this.lastIds.push((lastId += generations.varint()))
      this.memberStarts.push(generations.position)
      skipIds(generations, row.generations)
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
    const [index, { generations, operators }] = [this.placeOf(id), this.indexOrigins()]
    return {
      id,
      generation: generations[id - this.row.first_id],
      operator: this.operatorNames[operators[index]],
      parents: this.parentsOf(id),
      fitness: this.fitnessAt(index),
      violation: this.violationAt(index),
      failure: this.failures.get(id),
    }
  }

  /** Nothing if it failed or breaks a rule. */
  soundFitness(id: number): number[] | undefined {
    const index = this.placeOf(id)
    return this.violationAt(index) === 0 && !this.failures.has(id) ? this.fitnessAt(index) : undefined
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
    return readIds(this.parents, this.indexOrigins().parentStarts[this.placeOf(id)], id)
  }

  /** If it is a difference, the bytes are edits to the first parent's. */
  genome(id: number): { bytes: Uint8Array; isDifference: boolean } {
    const index = this.placeOf(id)
    const { bytes, starts, differences } = (this.genomes ??= this.indexGenomes())
    return { bytes: bytes.subarray(starts[index], starts[index + 1]), isDifference: differences[index] === 1 }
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
    const { parentStarts } = this.indexOrigins()
    const [index, width] = [this.placeOf(id), scores.length / this.count]
    return {
      parents: parents.subarray(parentStarts[index], parentStarts[index + 1]),
      scores: scores.subarray(index * width, (index + 1) * width),
    }
  }

  private placeOf(id: number): number {
    return this.places ? this.places[id - this.row.first_id] : id - this.row.first_id
  }

  private fitnessAt(index: number): number[] {
    const { scores } = this
    const width = scores.byteLength / this.count
    const fitness: number[] = []
    for (let at = 0; at < width - 8; at += 8) fitness.push(scores.getFloat64(index * width + at, true))
    return fitness
  }

  private violationAt(index: number): number {
    return this.scores.getFloat64((index + 1) * (this.scores.byteLength / this.count) - 8, true)
  }

  private indexOrigins(): OriginIndex {
    if (this.origins) return this.origins
    const { row, count } = this
    const [names, parents] = [new ByteReader(row.operators), new ByteReader(row.parents)]
    const [operators, parentStarts] = [new Uint32Array(count), new Uint32Array(count)]
    for (let index = 0; index < count; index++) {
      operators[index] = names.varint()
      parentStarts[index] = parents.position
      skipIds(parents, row.parents)
    }
    const generations = new Uint32Array(row.last_id - row.first_id + 1)
    for (let generation = row.first_generation; generation <= row.last_generation; generation++) {
      const [from, to] = [generation - 1, generation].map((end) => this.lastIdOf(end) + 1 - row.first_id)
      generations.fill(generation, from, to)
    }
    return (this.origins = { generations, operators, parentStarts })
  }

  private indexGenomes(): GenomeIndex {
    const { row, count } = this
    const lengths = new ByteReader(row.genome_lengths)
    const [starts, differences] = [new Uint32Array(count + 1), new Uint8Array(count)]
    for (let index = 0; index < count; index++) {
      const length = lengths.varint()
      differences[index] = length & 1
      starts[index + 1] = starts[index] + (length >>> 1)
    }
    return { bytes: this.loadGenomes(), starts, differences }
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

/** Passes what `readIds` would read. Only the last byte of an id is below 128. */
function skipIds(reader: ByteReader, bytes: Uint8Array): void {
  let left = reader.varint()
  let { position } = reader
  while (left > 0 && position < bytes.length) left -= 1 - (bytes[position++] >> 7)
  if (left > 0) throw new RangeError('a list of ids is cut short')
  reader.position = position
}
