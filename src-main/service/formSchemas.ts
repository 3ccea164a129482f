import { z } from 'zod'
import { algorithms } from '#engine/algorithms/index.ts'
import { searchSchema } from '#engine/plan.ts'
import { representations, representationSchema } from '#engine/representations/index.ts'
import { evaluatorSchema } from '#evaluation/index.ts'
import { previewSchema } from '#formats/previews/index.ts'
import type { FormSchemas, JsonSchema } from '#shared/drafts.ts'
import { projectSchema } from '#shared/project/schema.ts'

/** The round trip leaves plain data, which any transport can carry. */
const describe = (schema: z.ZodType): JsonSchema =>
  JSON.parse(JSON.stringify(z.toJSONSchema(schema, { io: 'input' })))

export function formSchemas(): FormSchemas {
  const searches = representations.map((kind) => [
    kind.name,
    Object.fromEntries(
      algorithms.map((algorithm) => [
        algorithm.name,
        describe(searchSchema(algorithm, kind).describe(algorithm.summary)),
      ]),
    ),
  ])
  return {
    project: describe(projectSchema),
    representation: describe(representationSchema),
    evaluator: describe(evaluatorSchema),
    preview: describe(previewSchema),
    searches: Object.fromEntries(searches),
  }
}
