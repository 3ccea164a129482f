// What the representations that are pictures have in common.
import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import type { Problems } from '#shared/problems.ts'
import { isOnlooker, type Judge } from '../../model.ts'
import type { Size } from '#shared/raster.ts'
import { Gene, geneSchema } from '../genes/gene.ts'

const USUAL_SIDE = 64
const side = z.int().min(1).max(LIMITS.imageSide).optional()

export const sizeSchema = z.object({
  width: side.describe(`In pixels. An image to reproduce brings its own; otherwise it is ${USUAL_SIDE}.`),
  height: side.describe('Likewise.'),
})

/** Gives nothing if it reported an error. */
export function settleSize(
  written: z.output<typeof sizeSchema>,
  judge: Judge | undefined,
  problems: Problems,
): Size | undefined {
  const { width = USUAL_SIDE, height = USUAL_SIDE } = isOnlooker(judge) ? judge.target : written
  const size = { width, height }
  const wrong = (['width', 'height'] as const).filter(
    (field) => (written[field] ?? size[field]) !== size[field],
  )
  for (const field of wrong) {
    const path = ['representation', field]
    problems.error(path, `The evaluator's image is ${width} by ${height} pixels.`, [
      { label: "Use the evaluator's", edits: [{ path }] },
    ])
  }
  return wrong.length === 0 ? size : undefined
}

/** Genes of whole numbers from 0, laid end to end. */
export function byteGenes(lists: readonly { name: string; count: number; max: number }[]): Gene[] {
  let start = 0
  return lists.map((list) => {
    const gene = new Gene(geneSchema.parse({ type: 'integer', min: 0, ...list }), start)
    start = gene.end
    return gene
  })
}
