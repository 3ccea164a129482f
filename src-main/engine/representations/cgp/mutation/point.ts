import { z } from 'zod'
import { defineMutation } from './definition.ts'

export const point = defineMutation({
  name: 'point',
  summary:
    'Each gene, active or not, may take another value. Many children then compute what their parent does.',
  settings: z.object({
    rate: z.number().gt(0).max(1).default(0.03).describe('The chance for each gene.'),
  }),
  apply({ rate }, draft, random) {
    const { layout, genes } = draft
    const { mutable } = layout
    let at = random.failuresBefore(rate)
    const changesAny = at < mutable.length
    for (; at < mutable.length; at += 1 + random.failuresBefore(rate))
      draft.set(mutable[at], layout.drawOther(mutable[at], genes[mutable[at]], random))
    return changesAny
  },
})
