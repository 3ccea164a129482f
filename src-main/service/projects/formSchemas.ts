import { z } from 'zod'
import { NO_ADDITIONS, onceForEach, type Additions } from '#engine/additions.ts'
import { algorithms } from '#engine/algorithms/index.ts'
import { byEye } from '#engine/byEye/algorithm.ts'
import { searchSchema } from '#engine/plan.ts'
import { representationsWith } from '#engine/representations/index.ts'
import { evaluatorsWith } from '#evaluation/index.ts'
import type { TaskKind } from '#evaluation/task/definition.ts'
import { previewSchema } from '#formats/previews/index.ts'
import type { FormSchemas, JsonSchema } from '#shared/subjects/drafts.ts'
import { projectSchema } from '#shared/project/schema.ts'

/** The round trip leaves plain data, which any transport can carry. */
const describe = (schema: z.ZodType): JsonSchema =>
  JSON.parse(JSON.stringify(z.toJSONSchema(schema, { io: 'input' })))

const schemasWith = onceForEach((added: Additions & { tasks?: readonly TaskKind[] }): FormSchemas => {
  const { kinds: representations, schema: representationSchema } = representationsWith(added)
  const searches = representations.map((kind) => [
    kind.name,
    Object.fromEntries(
      [...algorithms, byEye].map((algorithm) => [
        algorithm.name,
        describe(searchSchema(algorithm, kind, added).describe(algorithm.summary)),
      ]),
    ),
  ])
  return {
    project: describe(projectSchema),
    representation: describe(representationSchema),
    evaluator: describe(evaluatorsWith(added.tasks ?? []).schema),
    preview: describe(previewSchema),
    searches: Object.fromEntries(searches),
  }
})

export const formSchemas = (added = NO_ADDITIONS): FormSchemas => schemasWith(added)
