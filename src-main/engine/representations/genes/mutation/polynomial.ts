import { z } from 'zod'
import { defineMutation } from './definition.ts'
import { amountSchema, ofValues } from './sites.ts'

export const polynomial = defineMutation({
  name: 'polynomial',
  summary: "Deb's polynomial mutation: mostly small moves, some large, none past a bound.",
  settings: amountSchema.extend({
    eta: z.number().min(0).default(20).describe('The larger, the smaller the moves.'),
  }),
  prepare: ({ eta, ...amount }, space) =>
    ofValues(amount, space, (value, scale, random) => {
      const goesUp = random.chance(0.5)
      const room = goesUp ? 1 - scale.shareOf(value) : scale.shareOf(value)
      const draw = random.share()
      const distance = 1 - (draw + (1 - draw) * (1 - room) ** (eta + 1)) ** (1 / (eta + 1))
      return scale.move(value, (goesUp ? distance : -distance) * scale.span)
    }),
})
