import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import type { Scale } from '../../../parameters/scale.ts'
import type { Random } from '../../../random.ts'
import type { Cells, CellSpace } from '../space.ts'
import type { Mutate } from './definition.ts'

/** Three ways to say how much of a child mutates. */
export const amountSchema = z.object({
  geneProbability: share.optional().describe('The chance for each value.'),
  genes: z.int().min(0).optional().describe('Or exactly this many values.'),
  percent: z.number().min(0).max(100).optional().describe('Or this percentage of them, and at least one.'),
})
type Amount = z.output<typeof amountSchema>

/** A mutation that has `change` act at some of `sites`, as many as `amount` says or else `usual`. */
function atSites(
  amount: Amount,
  usual: Amount,
  sites: readonly number[],
  change: (child: Cells, cell: number, random: Random) => void,
): Mutate {
  const given = [amount.geneProbability, amount.genes, amount.percent].filter((value) => value !== undefined)
  if (given.length > 1) throw new InputError('Give only one of geneProbability, genes and percent.')
  const { geneProbability, genes, percent } = given.length > 0 ? amount : usual
  if (geneProbability !== undefined) {
    return (child, _parent, { random }) => {
      // Skipping straight to the next hit costs one draw for each hit, not one for each value.
      let site = random.failuresBefore(geneProbability)
      const isHit = site < sites.length
      for (; site < sites.length; site += 1 + random.failuresBefore(geneProbability))
        change(child, sites[site], random)
      return isHit
    }
  }
  const count = genes ?? Math.max(Math.sign(percent ?? 0), Math.round(((percent ?? 0) / 100) * sites.length))
  if (count > sites.length)
    throw new InputError(`${count} values cannot mutate where only ${sites.length} can change.`)
  return (child, _parent, { random }) => {
    // Floyd's way to draw distinct sites, with no list to shuffle.
    const taken = new Set<number>()
    for (let last = sites.length - count; last < sites.length; last++) {
      const site = random.below(last + 1)
      taken.add(taken.has(site) ? last : site)
    }
    for (const site of taken) change(child, sites[site], random)
    return count > 0
  }
}

export function swapCells(cells: Cells, first: number, second: number): void {
  const held = cells[first]
  cells[first] = cells[second]
  cells[second] = held
}

/**
 * A mutation of single values, by default one in each child on average. `next` is only asked about
 * numbers: a value with no order becomes any other, and one in a permutation swaps with another.
 */
export function ofValues(
  amount: Amount,
  space: CellSpace,
  next: (value: number, scale: Scale, random: Random) => number,
): Mutate {
  const { scales, stretches } = space
  const sites = [...scales.keys()].filter((cell) => scales[cell].count > 1)
  return atSites(amount, { geneProbability: 1 / Math.max(2, sites.length) }, sites, (child, cell, random) => {
    const scale = scales[cell]
    const { start, end, constraint } = stretches[cell]
    if (constraint === 'order') swapCells(child, cell, start + random.other(end - start, cell - start))
    else
      child[cell] = scale.isOrdered ? next(child[cell], scale, random) : scale.drawOther(child[cell], random)
  })
}

/** A mutation that moves values between two cells with the same range, by default once in each child. */
export function ofPlaces(
  amount: Amount,
  { stretches }: CellSpace,
  name: string,
  move: (child: Cells, low: number, high: number, random: Random) => void,
): Mutate {
  const sites = [...stretches.keys()].filter((cell) => stretches[cell].end - stretches[cell].start > 1)
  if (sites.length === 0)
    throw new InputError(
      `"${name}" moves values between places, so it needs neighbouring genes with the same range.`,
    )
  return atSites(amount, { genes: 1 }, sites, (child, cell, random) => {
    const { start, end } = stretches[cell]
    const other = start + random.other(end - start, cell - start)
    move(child, Math.min(cell, other), Math.max(cell, other), random)
  })
}
