import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { defineRepresentation } from '../definition.ts'
import { representationOf } from '../genes/index.ts'
import type { CellSpace } from '../genes/space.ts'
import { settleSize, sizeSchema } from './canvas.ts'
import { FIGURES } from './figures.ts'
import { randomStack, reshaping, reshapingSchema } from './reshaping.ts'
import { Stack } from './stack.ts'

export const shapes = defineRepresentation({
  name: 'shapes',
  summary: 'A picture of translucent shapes, one over another.',
  settings: z.object({
    shape: z.enum(['triangle', 'ellipse']).default('triangle'),
    count: z
      .int()
      .min(1)
      .max(LIMITS.shapes)
      .default(100)
      .describe('More shapes give more detail, and take longer.'),
    ...sizeSchema.shape,
  }),
  variationSettings: reshapingSchema.shape,
  paints: true,
  compile({ shape, count, ...written }, problems, judge) {
    const size = settleSize(written, judge, problems)
    if (!size) return undefined
    const stack = new Stack(FIGURES[shape], count, size)
    const base = representationOf(stack.genes)
    const space = base.space as CellSpace
    const opacity = stack.red + 3
    return {
      ...base,
      create: (random) => randomStack(stack, space, random),
      variation: (chosen) => reshaping(stack, space, chosen as z.output<typeof reshapingSchema>),
      defaultSearch: (ranking, algorithm = ranking.isPareto ? 'nsga2' : 'plus') => ({
        algorithm,
        ...(algorithm === 'plus' && { mu: 1, lambda: 4 }),
      }),
      *knockOut(cells) {
        for (let slot = 0; slot < count; slot++) {
          const genome = space.copy(cells)
          genome[opacity * count + slot] = 0
          yield { part: opacity, slot, action: 'made clear', genome }
        }
      },
      traits: () => ({ title: 'Shapes', list: [], total: 0 }),
      defaultPreview: { kind: 'painting' },
      canvas: { paint: (cells) => stack.paint(cells), svg: (cells) => stack.svg(cells) },
    }
  },
})
