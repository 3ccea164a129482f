import type { z } from 'zod'
import { defineRepresentation } from '../definition.ts'
import { representationOf } from '../genes/index.ts'
import type { CellSpace } from '../genes/space.ts'
import { brushSchema, brushVariation } from './brush.ts'
import { byteGenes, settleSize, sizeSchema } from './canvas.ts'

/** Diversity is told from about this many values. */
const MOST_PIECES = 1000

export const pixels = defineRepresentation({
  name: 'pixels',
  summary: 'A picture in which the red, green and blue of every pixel evolve.',
  settings: sizeSchema,
  variationSettings: brushSchema.shape,
  paints: true,
  compile(settings, problems, judge) {
    const size = settleSize(settings, judge, problems)
    if (!size) return undefined
    const count = 3 * size.width * size.height
    const { space, ...base } = representationOf(byteGenes([{ name: 'pixels', count, max: 255 }]))
    const stride = Math.ceil(count / MOST_PIECES)
    return {
      ...base,
      neighbourhood: undefined,
      variation: (chosen) => brushVariation(space as CellSpace, size, chosen as z.output<typeof brushSchema>),
      defaultSearch: (ranking, algorithm = ranking.isPareto ? 'nsga2' : 'generational') => ({
        algorithm,
        ...(algorithm === 'generational' && { population: 20, selection: { kind: 'tournament', size: 8 } }),
      }),
      pieces: (cells) =>
        Array.from({ length: Math.ceil(count / stride) }, (_, piece) => cells[piece * stride] >> 4),
      traits: () => ({ title: 'Pixels', list: [], total: 0 }),
      defaultPreview: { kind: 'painting' },
      canvas: { paint: (cells) => ({ ...size, pixels: cells as Uint8Array }) },
    }
  },
})
