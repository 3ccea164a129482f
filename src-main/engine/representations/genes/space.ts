import { InputError } from '#shared/problems.ts'
import { ByteReader, type ByteWriter } from '../../bytes.ts'
import type { Scale } from '../../parameters/scale.ts'
import { scramble, type Random } from '../../random.ts'

/** A genome: every gene's numbers in a row, in the narrowest kind of array that holds them. */
export type Cells = Float64Array | Uint16Array | Uint8Array

/** A half-open range of cells. */
export interface Stretch {
  start: number
  end: number
}

export interface CellGroup extends Stretch {
  name: string
  labels?: readonly (string | number)[]
  scales: readonly Scale[]
  startScales: readonly Scale[]
  /** An `order` holds each of its values once; `distinct` holds none twice. */
  constraint?: 'order' | 'distinct'
}

/** Genomes are cut from shared buffers, since allocating a typed array costs more than breeding one. */
const SLAB = { genomes: 64, bytes: 1 << 16 }

const hashed = new Float64Array(1)
const hashedWords = new Int32Array(hashed.buffer)

/** The cells of a project's genomes: what each may hold, and how they are made, copied and stored. */
export class CellSpace {
  readonly groups: readonly CellGroup[]
  readonly length: number
  readonly scales: readonly Scale[]
  readonly startScales: readonly Scale[]
  readonly orders: readonly Stretch[]
  readonly hasDistinct: boolean
  /** For each cell, the cells around it with which it can trade values. */
  readonly stretches: readonly (Stretch & Pick<CellGroup, 'constraint'>)[]
  private readonly unrepeated: readonly CellGroup[]
  private readonly Kind: new (buffer: ArrayBuffer, offset: number, length: number) => Cells
  private readonly cellBytes: number
  private readonly isAllBits: boolean
  private slab = new ArrayBuffer(0)
  private slabSize = 0
  private used = 0

  constructor(groups: readonly CellGroup[]) {
    this.groups = groups
    this.scales = groups.flatMap(({ scales }) => scales)
    this.startScales = groups.flatMap(({ startScales }) => startScales)
    this.length = this.scales.length
    this.unrepeated = groups.filter(({ constraint }) => constraint)
    this.orders = groups.filter(({ constraint }) => constraint === 'order')
    this.hasDistinct = this.unrepeated.length > this.orders.length
    this.stretches = stretchesOf(groups)
    const fitsUnder = (limit: number): boolean =>
      this.scales.every(
        ({ min, max, step }) =>
          step >= 1 && Number.isInteger(step) && Number.isInteger(min) && min >= 0 && max < limit,
      )
    const Kind = fitsUnder(2 ** 8) ? Uint8Array : fitsUnder(2 ** 16) ? Uint16Array : Float64Array
    this.Kind = Kind
    this.cellBytes = Kind.BYTES_PER_ELEMENT
    this.isAllBits = fitsUnder(2)
  }

  blank(): Cells {
    // Rounded up, so that bytes can be read a word at a time.
    const bytes = (this.length * this.cellBytes + 7) & ~7
    if (this.used === this.slabSize) {
      this.slabSize = bytes * Math.max(1, Math.min(SLAB.genomes, Math.floor(SLAB.bytes / bytes)))
      this.slab = new ArrayBuffer(this.slabSize)
      this.used = 0
    }
    return new this.Kind(this.slab, (this.used += bytes) - bytes, this.length)
  }

  copy(source: ArrayLike<number>): Cells {
    const cells = this.blank()
    cells.set(source)
    return cells
  }

  draw(random: Random): Cells {
    const cells = this.blank()
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = this.startScales[cell].draw(random)
    for (const { start, end, startScales } of this.unrepeated)
      cells.set(drawDistinct(startScales[0], end - start, random), start)
    return cells
  }

  /**
   * Where values may not repeat, replaces repeats by values that `model` has and the child lacks. There
   * are always enough. Cells that differ from the model's keep their values first, so a change becomes a swap.
   */
  mendRepeats(child: Cells, model: Cells): void {
    for (const { start, end } of this.unrepeated) {
      const seen = new Set<number>()
      const repeats: number[] = []
      for (const isChanged of [true, false]) {
        for (let cell = start; cell < end; cell++) {
          if ((child[cell] !== model[cell]) === isChanged && seen.size === seen.add(child[cell]).size)
            repeats.push(cell)
        }
      }
      let next = start
      for (const cell of repeats.sort((a, b) => a - b)) {
        while (seen.has(model[next])) next++
        child[cell] = model[next++]
      }
    }
  }

  encode(cells: Cells, writer: ByteWriter): void {
    if (this.isAllBits)
      writer.bitWords(new Int32Array(cells.buffer, cells.byteOffset, ((cells.length + 7) >> 3) * 2))
    else if (this.cellBytes === 8) writer.float64s(cells)
    else if (this.cellBytes === 1) writer.bytes(cells as Uint8Array)
    else writer.uint16s(cells)
  }

  decode(bytes: Uint8Array): Cells {
    const reader = new ByteReader(bytes)
    if (this.isAllBits) return this.copy(reader.bits(this.length))
    if (this.cellBytes === 1) return this.copy(bytes)
    return this.copy(
      this.scales.map(() => (this.cellBytes === 8 ? reader.float64() : reader.byte() + 256 * reader.byte())),
    )
  }

  admits(cells: Cells): boolean {
    const fits = (value: number, { min, max, step }: Scale): boolean =>
      value >= min && value <= max && (step !== 1 || !Number.isInteger(min) || Number.isInteger(value))
    return (
      cells.every((value, cell) => fits(value, this.scales[cell]) || fits(value, this.startScales[cell])) &&
      this.unrepeated.every(({ start, end }) => new Set(cells.subarray(start, end)).size === end - start)
    )
  }

  /** 53 bits, so that two different genomes of one population all but never share one. */
  hash(cells: Cells): number {
    let [first, second] = [1, 2]
    if (this.cellBytes === 1) {
      const words = new Int32Array(cells.buffer, cells.byteOffset, (cells.length + 3) >> 2)
      for (let at = 0; at < words.length; at++) {
        first = scramble(first ^ words[at]) | 0
        second = (Math.imul(second, 0x01000193) + first) | 0
      }
    } else
      for (let cell = 0; cell < cells.length; cell++) {
        hashed[0] = cells[cell]
        first = scramble(first ^ hashedWords[1]) + hashedWords[0]
        second = (Math.imul(second, 0x01000193) + first) | 0
      }
    return (scramble(first) >>> 0) * 2 ** 21 + (scramble(second) >>> 11)
  }
}

function drawDistinct(scale: Scale, count: number, random: Random): number[] {
  if (scale.count <= 2 * count)
    return random
      .shuffle(Array.from({ length: scale.count }, (_, index) => scale.valueAt(index)))
      .slice(0, count)
  const values = new Set<number>()
  for (let tries = 100 * count; values.size < count; tries--) {
    if (tries === 0)
      throw new InputError(
        `The range from ${scale.min} to ${scale.max} is too narrow for ${count} distinct values.`,
      )
    values.add(scale.draw(random))
  }
  return [...values]
}

/** Neighbouring cells with the same scale form one stretch, across genes too, unless a constraint parts them. */
function stretchesOf(groups: readonly CellGroup[]): (Stretch & Pick<CellGroup, 'constraint'>)[] {
  const stretches: (Stretch & Pick<CellGroup, 'constraint'>)[] = []
  let previous: Scale | undefined
  for (const { start, scales, constraint } of groups) {
    scales.forEach((scale, offset) => {
      const last = stretches.at(-1)
      const joins = last && previous?.equals(scale) && (offset > 0 || !(constraint || last.constraint))
      const stretch = joins ? last : { start: start + offset, end: 0, constraint }
      stretch.end = stretches.push(stretch)
      previous = scale
    })
  }
  return stretches
}
