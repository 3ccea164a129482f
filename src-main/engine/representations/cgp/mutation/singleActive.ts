import { z } from 'zod'
import { defineMutation } from './definition.ts'

export const singleActive = defineMutation({
  name: 'single-active',
  summary:
    'Changes random genes until it has changed an active one (Goldman and Punch 2013). It needs no rate.',
  settings: z.object({
    count: z.int().min(1).max(100).default(1).describe('How many active genes to change.'),
  }),
  apply({ count }, draft, random) {
    const { layout, genes } = draft
    const { mutable } = layout
    // Wherever there is a node an output can change, so an active gene always turns up.
    if (mutable.length === 0) return false
    for (let left = count; left > 0;) {
      const gene = mutable[random.below(mutable.length)]
      if (draft.isExpressed(gene)) left--
      draft.set(gene, layout.drawOther(gene, genes[gene], random))
    }
    return true
  },
})
