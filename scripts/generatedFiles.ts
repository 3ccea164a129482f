import path from 'node:path'
import { format } from 'prettier'
import { z } from 'zod'
import { algorithms } from '#engine/algorithms/index.ts'
import { byEye } from '#engine/byEye/algorithm.ts'
import type { Kind } from '#engine/kinds.ts'
import { parameterTypes } from '#engine/parameters/index.ts'
import { searchSchema } from '#engine/plan.ts'
import { localSearches } from '#engine/localSearch/index.ts'
import { graphMutations } from '#engine/representations/cgp/mutation/index.ts'
import { crossovers } from '#engine/representations/genes/crossover/index.ts'
import { geneFields } from '#engine/representations/genes/gene.ts'
import { mutations } from '#engine/representations/genes/mutation/index.ts'
import { representations, representationSchema } from '#engine/representations/index.ts'
import { libraryOperators } from '#engine/representations/library/operators/index.ts'
import { structuralTypes } from '#engine/representations/library/schema.ts'
import { selectors } from '#engine/selection/index.ts'
import { evaluators, evaluatorSchema } from '#evaluation/index.ts'
import { previews, previewSchema } from '#formats/previews/index.ts'
import { tasks } from '#evaluation/task/index.ts'
import { noiseSchema, projectSchema, stopSchema } from '#shared/project/schema.ts'
import { limitsPage } from './limitsPage.ts'

type Described = z.core.JSONSchema.JSONSchema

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

function fieldTable(settings: z.ZodObject): string {
  const { properties = {}, required = [] } = z.toJSONSchema(settings, { io: 'input' })
  const rows = Object.entries(properties as Record<string, Described>).map(([name, field]) => {
    const hasPlainDefault = field.default !== undefined && JSON.stringify(field.default).length < 50
    const fallback = required.includes(name)
      ? 'required'
      : hasPlainDefault
        ? `\`${JSON.stringify(field.default)}\``
        : ''
    const choices = field.enum ? ` One of ${field.enum.map((value) => `\`${value}\``).join(', ')}.` : ''
    return `| \`${name}\` | ${fallback} | ${field.description ?? ''}${choices} |`
  })
  return rows.length > 0 ? ['| Field | Default | Meaning |', '|-|-|-|', ...rows].join('\n') : ''
}

function kindSections(title: string, kinds: readonly Kind[], note = ''): string[] {
  return [
    `## ${title}`,
    note,
    ...kinds.flatMap((kind) => [`### \`${kind.name}\``, kind.summary, fieldTable(kind.settings)]),
  ]
}

function reference(): Promise<string> {
  const parts = [
    '# Settings reference',
    'Generated from the schemas by `npm run generate`.',
    ...kindSections('Representations', representations),
    ...kindSections('Parameter types', [...parameterTypes, ...structuralTypes]),
    '## Fields of every gene',
    fieldTable(geneFields),
    ...kindSections('Algorithms', [...algorithms, byEye]),
    ...kindSections('Selection', selectors),
    '## Operators',
    'These fields go in `search`, beside those of the algorithm.',
    ...representations.flatMap((kind) => [
      `### For \`${kind.name}\``,
      fieldTable(z.object(kind.variationSettings)),
    ]),
    '## Library operators',
    ['| Operator | Default weight | What it does |', '|-|-|-|']
      .concat(libraryOperators.map(({ name, weight, summary }) => `| \`${name}\` | ${weight} | ${summary} |`))
      .join('\n'),
    ...kindSections(
      'Crossover of genes',
      crossovers,
      'Each also has a `probability`, by default 0.9, that a mating is crossed rather than copied.',
    ),
    ...kindSections(
      'Mutation of genes',
      mutations,
      'Each also has a `probability`, by default 1, that it is applied to a child at all.',
    ),
    ...kindSections('Mutation of CGP', graphMutations, 'In a list, each also has a `weight`, by default 1.'),
    ...kindSections('Local search', localSearches),
    '## Noise',
    fieldTable(noiseSchema),
    ...kindSections('Evaluators', evaluators),
    ...kindSections('Previews', previews),
    ...kindSections('Tasks', tasks),
    '## Stop rules',
    fieldTable(stopSchema),
  ]
  return format(parts.join('\n\n'), { parser: 'markdown' })
}

/** Each file's path, and the text that it should have. */
export async function generatedFiles(): Promise<[file: string, text: string][]> {
  return [
    [path.join(root, 'resources', 'project.schema.json'), jsonSchema()],
    [path.join(root, 'docs', 'reference.md'), await reference()],
    [path.join(root, 'docs', 'limits.md'), await format(limitsPage(), { parser: 'markdown' })],
  ]
}
