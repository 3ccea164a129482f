// The map that `map-elites` fills, as the window, the command line and exports have it.
export const MAP_ELITES = 'map-elites'

export type Range = [low: number, high: number]

export interface MapAxis {
  name: string
  /** Null until some individual has had a value to settle it by. */
  range: Range | null
  bins: number
}

export interface Elite {
  id: number
  /** Its bin on each axis, from 0. */
  cell: number[]
  /** Its value on each axis, which in an edge cell may be beyond the range. */
  values: number[]
  fitness: readonly number[]
}

export interface DesignMap {
  generation: number
  axes: MapAxis[]
  cells: number
  /** The share of the cells that hold a design, from 0 to 1. */
  coverage: number
  /** The sum of each elite's lead over `baseline`, on the first objective. */
  quality: number
  baseline: number
  /** Best first. */
  elites: Elite[]
}

/** Where a bin begins; the one after the last is where the range ends. */
export function edgeOf({ range, bins }: MapAxis, bin: number): number {
  const [low, high] = range ?? [NaN, NaN]
  return Number(((low * (bins - bin) + high * bin) / bins).toPrecision(12))
}

/** "35 of 48 cells (72%)". Only a full map reads 100%. */
export function coverageInWords({ elites, cells }: DesignMap): string {
  const [filled, all] = [elites.length, cells].map((count) => count.toLocaleString('en-US'))
  return `${filled} of ${all} cells (${Math.floor((100 * elites.length) / cells)}%)`
}
