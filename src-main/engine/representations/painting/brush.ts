// How pictures of pixels breed. Neighbouring pixels are mostly alike, so a child differs from its parent by a dab of paint.
import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import { Individual } from '../../individual.ts'
import type { Random } from '../../random.ts'
import { toChannel, type Size } from '#shared/raster.ts'
import type { Variation } from '../definition.ts'
import type { Cells, CellSpace } from '../genes/space.ts'
import { operatorNames } from '../operatorNames.ts'

export const brushSchema = z.object({
  crossoverRate: share
    .default(0.9)
    .describe('The share of children that take a band of rows from a second parent.'),
  dabs: z.int().min(0).max(1000).default(1).describe('Round dabs of paint on each child.'),
  brush: z
    .number()
    .min(0.5)
    .max(512)
    .default(10)
    .describe('The radius of the largest dab, in pixels. Most are much smaller.'),
  speckles: z
    .int()
    .min(0)
    .max(1_000_000)
    .default(0)
    .describe("How many of each child's single values are drawn afresh."),
})

const OPERATORS = operatorNames(['band', 'dab', 'speckle'])
/** The chance that a dab is of any colour, and the chance that it tints what is there. Others take a colour from nearby. */
const [FRESH, TINT] = [0.15, 0.35]
const SPREAD = 14

function dab(cells: Cells, { width, height }: Size, brush: number, random: Random): void {
  const radius = 0.5 * (2 * brush) ** random.real()
  const [x, y] = [random.below(width), random.below(height)]
  const near = (at: number, extent: number): number =>
    Math.min(extent - 1, Math.max(0, Math.round(at + (radius + 1) * random.normal())))
  const kind = random.real()
  const isTint = kind < TINT
  const source = 3 * (near(y, height) * width + near(x, width))
  const light = SPREAD * random.normal()
  const colour = [0, 1, 2].map((channel) =>
    isTint
      ? light + 0.5 * SPREAD * random.normal()
      : kind < TINT + FRESH
        ? random.below(256)
        : cells[source + channel],
  )
  const kept = isTint ? 1 : random.chance(0.5) ? 0 : 0.5
  const reach = Math.floor(radius)
  for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
    const half = Math.floor(Math.sqrt(radius ** 2 - (row - y) ** 2))
    const end = 3 * (row * width + Math.min(width - 1, x + half) + 1)
    for (let at = 3 * (row * width + Math.max(0, x - half)); at < end; at++)
      cells[at] = toChannel(kept * cells[at] + (isTint ? 1 : 1 - kept) * colour[at % 3])
  }
}

export function brushVariation(
  space: CellSpace,
  size: Size,
  { crossoverRate, dabs, brush, speckles }: z.output<typeof brushSchema>,
): Variation<Cells> {
  return ({ nextParent, random }, litter) => {
    const parent = nextParent()
    const mate = random.chance(crossoverRate) ? nextParent() : parent
    const cells = space.copy(parent.genome)
    if (mate !== parent) {
      // Half of the rows, round the edge if need be: every row then has the same chance.
      const start = 3 * size.width * random.below(size.height)
      const end = start + 3 * size.width * Math.ceil(size.height / 2)
      cells.set(mate.genome.subarray(start, end), start)
      cells.set(mate.genome.subarray(0, Math.max(0, end - cells.length)))
    }
    for (let count = 0; count < dabs; count++) dab(cells, size, brush, random)
    for (let count = 0; count < speckles; count++) cells[random.below(cells.length)] = random.below(256)
    const applied = Number(mate !== parent) + (dabs > 0 ? 2 : 0) + (speckles > 0 ? 4 : 0)
    litter.push(
      new Individual(cells, OPERATORS[applied], mate === parent ? [parent.id] : [parent.id, mate.id]),
    )
  }
}
