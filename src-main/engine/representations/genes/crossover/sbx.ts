import { z } from 'zod'
import { defineCrossover } from './definition.ts'
import { requireNumbers } from './exchange.ts'

export const sbx = defineCrossover({
  name: 'sbx',
  summary:
    "Simulated binary crossover: about half the numbers move to near the parents' values, either side of their mean.",
  settings: z.object({
    eta: z.number().min(0).default(15).describe('The larger, the nearer to the parents.'),
  }),
  prepare({ eta }, space) {
    requireNumbers(space, 'sbx')
    const { scales } = space
    const exponent = 1 / (eta + 1)
    return {
      parents: 2,
      apply(_parents, children, { random }) {
        const [first, second] = children
        for (let cell = 0, coins = 0; cell < scales.length; cell++, coins >>= 1) {
          if ((cell & 31) === 0) coins = random.bits()
          const own = first[cell]
          const other = second[cell]
          if (coins & 1 || own === other) continue
          const scale = scales[cell]
          if (!scale.isOrdered) {
            first[cell] = other
            second[cell] = own
            continue
          }
          // One draw gives the spread (Deb and Agrawal 1995), whether it widens, and which child gets which side.
          const draw = random.bits()
          const spread = Math.exp(
            (draw & 1 ? exponent : -exponent) * Math.log(((draw >>> 2) + 0.5) / 2 ** 30),
          )
          const middle = scale.warp(own) / 2 + scale.warp(other) / 2
          const reach = (draw & 2 ? spread : -spread) * (scale.warp(own) - middle)
          first[cell] = scale.settle(middle + reach)
          second[cell] = scale.settle(middle - reach)
        }
      },
    }
  },
})
