import path from 'node:path'
import { format } from 'prettier'
import { z } from 'zod'
import { algorithms } from '#engine/algorithms/index.ts'
import { byEye } from '#engine/byEye/algorithm.ts'
import { searchSchema } from '#engine/plan.ts'
import { representations, representationSchema } from '#engine/representations/index.ts'
import { evaluatorSchema } from '#evaluation/index.ts'
import { previewSchema } from '#formats/previews/index.ts'
import { projectSchema } from '#shared/project/schema.ts'
import { commandReference } from './generateCommands.ts'
import { settingsReference } from './generateSettings.ts'
import { limitsPage } from './generateLimits.ts'

const root = path.dirname(import.meta.dirname)

function jsonSchema(): string {
  const searches = representations.flatMap((kind) =>
    [...algorithms, byEye].map((algorithm) => searchSchema(algorithm, kind).partial()),
  )
  const whole = projectSchema.extend({
    representation: representationSchema,
    evaluator: evaluatorSchema.optional(),
    preview: previewSchema.optional(),
    search: z.union(searches).optional(),
  })
  return `${JSON.stringify(z.toJSONSchema(whole, { io: 'input', reused: 'ref' }), null, 2)}\n`
}

const page = (parts: string[]): Promise<string> => format(parts.join('\n\n'), { parser: 'markdown' })

/** Each file's path, and the text that it should have. */
export async function generatedFiles(): Promise<[file: string, text: string][]> {
  return [
    [path.join(root, 'resources', 'project.schema.json'), jsonSchema()],
    [path.join(root, 'docs', 'reference.md'), await page(settingsReference())],
    [path.join(root, 'docs', 'commands.md'), await page(commandReference())],
    [path.join(root, 'docs', 'limits.md'), await page([limitsPage()])],
  ]
}
