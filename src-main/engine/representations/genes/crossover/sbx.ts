import { z } from 'zod'
import type { Scale } from '../../../parameters/scale.ts'
import type { Random } from '../../../random.ts'
import type { Cells } from '../space.ts'
import { defineCrossover } from './definition.ts'
import { requireNumbers } from './exchange.ts'

const INTERVALS = 2048
/** The distribution is too steep to interpolate in this many intervals at either end. */
const EXACT_INTERVALS = 8

/** How far apart the children are, as a multiple of the parents' distance (Deb and Agrawal 1995). */
function spreadAt(share: number, exponent: number): number {
  return share <= 0.5 ? (2 * share) ** exponent : (2 - 2 * share) ** -exponent
}

export const sbx = defineCrossover({
  name: 'sbx',
  summary:
    "Simulated binary crossover: about half the numbers move to near the parents' values, either side of their mean.",
  settings: z.object({
    eta: z.number().min(0).default(15).describe('The larger, the nearer to the parents.'),
  }),
  prepare({ eta }, space) {
    requireNumbers(space, 'sbx')
    const exponent = 1 / (eta + 1)
    const spreads = new Float64Array(INTERVALS + 1).map((_, index) => spreadAt(index / INTERVALS, exponent))
    return {
      parents: 2,
      apply: (_parents, children, { random }) =>
        cross(children[0], children[1], space.scales, spreads, exponent, random),
    }
  },
})

// This is the hottest loop of a typical run. A table stands in for a power, to within 0.4%, and
// random bits are used as numbers, since a branch on one is mispredicted every other time.
function cross(
  first: Cells,
  second: Cells,
  scales: readonly Scale[],
  spreads: Float64Array,
  exponent: number,
  random: Random,
): void {
  for (let base = 0; base < scales.length; base += 32) {
    let chosen = random.bits() & (-1 >>> Math.max(0, base + 32 - scales.length))
    for (; chosen !== 0; chosen &= chosen - 1) {
      const cell = base + 31 - Math.clz32(chosen & -chosen)
      const scale = scales[cell]
      const own = first[cell]
      const other = second[cell]
      if (!scale.isOrdered || own === other) {
        first[cell] = other
        second[cell] = own
        continue
      }
      const draw = random.bits()
      const place = (((draw >>> 1) + 0.5) / 2 ** 31) * INTERVALS
      const index = place | 0
      const isSteep = index < EXACT_INTERVALS || index >= INTERVALS - EXACT_INTERVALS
      const spread = isSteep
        ? spreadAt(place / INTERVALS, exponent)
        : spreads[index] + (spreads[index + 1] - spreads[index]) * (place - index)
      const middle = 0.5 * scale.warp(own) + 0.5 * scale.warp(other)
      const reach = (1 - 2 * (draw & 1)) * spread * (scale.warp(own) - middle)
      first[cell] = scale.settle(middle + reach)
      second[cell] = scale.settle(middle - reach)
    }
  }
}
