// How stacks of shapes are made and bred. A change is to one shape, since most changes to two would undo each other's good.
import { z } from 'zod'
import { toChannel } from '#shared/raster.ts'
import { share } from '#shared/project/schema.ts'
import { Individual } from '../../individual.ts'
import type { Random } from '../../random.ts'
import type { Variation } from '../definition.ts'
import type { Cells, CellSpace } from '../genes/space.ts'
import type { Stack } from './stack.ts'

export const reshapingSchema = z.object({
  crossoverRate: share
    .default(0)
    .describe('The share of children that take a run of layers from a second parent.'),
  changes: z.int().min(1).max(1000).default(1).describe('Changes to each child, each of one shape.'),
})

type Change = (stack: Stack, cells: Cells, shape: number, random: Random) => void

/** As likely to be from 1 to 2 as from 16 to 32. */
const anySize = (least: number, most: number, random: Random): number =>
  least * (most / least) ** random.real()

function put({ count, highest }: Stack, cells: Cells, shape: number, field: number, value: number): void {
  cells[field * count + shape] = Math.min(highest[field], Math.max(0, Math.round(value)))
}

function nudge(stack: Stack, cells: Cells, shape: number, field: number, by: number): void {
  put(stack, cells, shape, field, cells[field * stack.count + shape] + by)
}

const redraw: Change = (stack, cells, shape, random) => {
  const size = anySize(3, 50, random)
  const centre = { x: random.below(stack.highest[0] + 1), y: random.below(stack.highest[1] + 1) }
  stack.figure.fields.forEach(({ role }, field) => {
    const value =
      role === 'turn'
        ? random.below(256)
        : role === 'length'
          ? 1 + size * random.real()
          : centre[role] + size * random.normal()
    put(stack, cells, shape, field, value)
  })
  // A picture has few colours, and the other shapes have found them.
  const model = random.chance(0.5) ? random.below(stack.count) : -1
  for (let field = stack.red; field < stack.red + 3; field++)
    put(stack, cells, shape, field, model < 0 ? random.below(256) : cells[field * stack.count + model])
  put(stack, cells, shape, stack.red + 3, random.between(40, 200))
}

const reshape: Change = (stack, cells, shape, random) => {
  const { fields } = stack.figure
  const [field, size] = [random.below(fields.length), anySize(2, 30, random)]
  const first = fields[field].role === 'y' ? field - 1 : field
  nudge(stack, cells, shape, first, size * random.normal())
  if (fields[first].role === 'x') nudge(stack, cells, shape, first + 1, size * random.normal())
}

const recolour: Change = (stack, cells, shape, random) => {
  const size = anySize(3, 50, random)
  const light = size * random.normal()
  if (random.chance(0.25)) return nudge(stack, cells, shape, stack.red + 3, light)
  for (let field = stack.red; field < stack.red + 3; field++)
    nudge(stack, cells, shape, field, 0.7 * (light + size * random.normal()))
}

const restack: Change = ({ count, highest }, cells, shape, random) => {
  const place = random.below(count)
  for (let start = 0; start < highest.length * count; start += count) {
    const value = cells[start + shape]
    if (place > shape) cells.copyWithin(start + shape, start + shape + 1, start + place + 1)
    else cells.copyWithin(start + place + 1, start + place, start + shape)
    cells[start + place] = value
  }
}

const reground: Change = ({ ground }, cells, _, random) => {
  const size = anySize(3, 80, random)
  for (let at = ground; at < ground + 3; at++) cells[at] = toChannel(cells[at] + size * random.normal())
}

const CHANGES = (
  [
    ['reshape', reshape, 50],
    ['recolour', recolour, 26],
    ['redraw', redraw, 18],
    ['restack', restack, 5],
    ['ground', reground, 1],
  ] as const
).flatMap(([name, apply, weight]) => Array.from({ length: weight }, () => ({ name, apply })))

export function randomStack(stack: Stack, space: CellSpace, random: Random): Cells {
  const cells = space.draw(random)
  for (let shape = 0; shape < stack.count; shape++) redraw(stack, cells, shape, random)
  return cells
}

export function reshaping(
  stack: Stack,
  space: CellSpace,
  { crossoverRate, changes }: z.output<typeof reshapingSchema>,
): Variation<Cells> {
  const { count, ground } = stack
  return ({ nextParent, random }, litter) => {
    const parent = nextParent()
    const mate = random.chance(crossoverRate) ? nextParent() : parent
    const cells = space.copy(parent.genome)
    const steps = new Set<string>()
    if (mate !== parent) {
      const [low, high] = [random.below(count), random.below(count)].sort((a, b) => a - b)
      for (let start = 0; start < ground; start += count)
        cells.set(mate.genome.subarray(start + low, start + high + 1), start + low)
      steps.add('layers')
    }
    for (let made = 0; made < changes; made++) {
      const { name, apply } = CHANGES[random.below(CHANGES.length)]
      apply(stack, cells, random.below(count), random)
      steps.add(name)
    }
    litter.push(
      new Individual(
        cells,
        [...steps].sort().join('+'),
        mate === parent ? [parent.id] : [parent.id, mate.id],
      ),
    )
  }
}
