// A map as it is drawn: each tile is a cell or, where thumbnails would be too small, a block of cells.
import type { DesignMap, Elite } from '#shared/subjects/map.ts'

/** A column and a row, from the lower left. */
export type Place = readonly [number, number]

export class Tiles {
  /** Across and up. A map of one axis has one row. */
  readonly bins: Place
  /** How many cells a tile spans. */
  readonly span: Place
  readonly count: Place
  private readonly best = new Map<string, Elite>()

  constructor({ axes, elites }: DesignMap, most: Place = [Infinity, Infinity]) {
    const both = (value: (axis: number) => number): Place => [value(0), value(1)]
    this.bins = both((axis) => axes[axis]?.bins ?? 1)
    this.span = both((axis) => Math.max(1, Math.ceil(this.bins[axis] / Math.max(1, most[axis]))))
    this.count = both((axis) => Math.ceil(this.bins[axis] / this.span[axis]))
    for (const elite of elites) {
      const key = this.placeOf(elite.cell).join()
      if (!this.best.has(key)) this.best.set(key, elite)
    }
  }

  /** The best of each tile. */
  get shown(): Elite[] {
    return [...this.best.values()]
  }

  placeOf([across, up = 0]: readonly number[]): Place {
    return [Math.floor(across / this.span[0]), Math.floor(up / this.span[1])]
  }

  at(cell: readonly number[]): Elite | undefined {
    return this.best.get(this.placeOf(cell).join())
  }

  /** The first bin of a cell's tile on an axis, and the one after its last. */
  binsAround(cell: readonly number[], axis: number): [number, number] {
    const first = this.placeOf(cell)[axis] * this.span[axis]
    return [first, Math.min(this.bins[axis], first + this.span[axis])]
  }

  boxOf(cell: readonly number[]): Record<'left' | 'bottom' | 'width' | 'height', string> {
    const [[left, width], [bottom, height]] = [0, 1].map((axis) => {
      const [first, end] = this.binsAround(cell, axis)
      return [first, end - first].map((bins) => `${(100 * bins) / this.bins[axis]}%`)
    })
    return { left, bottom, width, height }
  }
}
