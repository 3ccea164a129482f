// The settings reference, from the schemas.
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
import { representations } from '#engine/representations/index.ts'
import { libraryOperators } from '#engine/representations/library/operators/index.ts'
import { librarySchema, structuralTypes } from '#engine/representations/library/schema.ts'
import { selectors } from '#engine/selection/index.ts'
import { evaluators } from '#evaluation/index.ts'
import { previews } from '#formats/previews/index.ts'
import { tasks } from '#evaluation/task/index.ts'
import { longInteger, noiseSchema, projectSchema, stopSchema } from '#shared/project/schema.ts'

type Described = z.core.JSONSchema.JSONSchema

/** Fields whose own fields have a section of this page. */
const SECTIONS: Record<string, string> = {
  representation: 'representations',
  evaluator: 'evaluators',
  preview: 'previews',
  search: 'algorithms',
  selection: 'selection',
  localSearch: 'local-search',
  noise: 'noise',
  stop: 'stop-rules',
  task: 'tasks',
  macros: 'fields-of-a-macro',
  sections: 'fields-of-a-section',
}
const LONGEST_DEFAULT = 50
const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  boolean: 'true or false',
  array: 'list',
  object: 'object',
  null: 'null',
}

const code = (value: unknown): string => `\`${value}\``

function rangeOf({ type, minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Described): string {
  const bound = (words: string, value: unknown): string[] =>
    typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER
      ? [`${words} ${value.toLocaleString('en', { maximumFractionDigits: 20 })}`]
      : []
  return [
    type === 'integer' ? 'whole number' : 'number',
    ...bound('from', minimum),
    ...bound('above', exclusiveMinimum),
    ...bound('up to', maximum),
    ...bound('below', exclusiveMaximum),
  ].join(' ')
}

function valuesOf(field: Described): string[] {
  const { type, pattern, prefixItems, anyOf, oneOf } = field
  if (field.const !== undefined) return [code(field.const)]
  if (field.enum) return [field.enum.map(code).join(', ')]
  if (anyOf ?? oneOf) return [...new Set((anyOf ?? oneOf)?.flatMap(valuesOf))]
  if (type === 'number' || type === 'integer') return [rangeOf(field)]
  if (prefixItems?.length === 2) return ['pair']
  const listed = (field.items as Described | undefined)?.enum
  if (listed) return [`list of ${listed.map(code).join(', ')}`]
  // A long integer is written as a number, and only travels as text.
  if (pattern && pattern === described(longInteger).pattern) return []
  return [type ?? []].flat().map((name) => TYPE_WORDS[name] ?? name)
}

/** With a row for each field of an inner object, or of a list's objects. `unwritten` is what a field with no default needs. */
function fieldRows({ properties = {}, required = [] }: Described, unwritten: string, prefix = ''): string[] {
  return Object.entries(properties as Record<string, Described>).flatMap(([name, field]) => {
    const written = JSON.stringify(field.default) ?? ''
    const isShown = !['', '{}', '[]'].includes(written) && written.length < LONGEST_DEFAULT
    const fallback = required.includes(name) ? unwritten : isShown ? code(written) : ''
    const section = !prefix && field.type !== 'array' && SECTIONS[name]
    const values = section
      ? `see [${section.replaceAll('-', ' ')}](#${section})`
      : valuesOf(field).join(', or ')
    const row = `| ${code(prefix + name)} | ${values} | ${fallback} | ${field.description ?? ''} |`
    if (section) return row
    const items = field.items as Described | undefined
    return [
      row,
      ...fieldRows(field, 'required', `${prefix}${name}.`),
      ...fieldRows(items || {}, 'required', `${prefix}${name}[].`),
    ]
  })
}

const described = (settings: z.ZodType): Described => z.toJSONSchema(settings, { io: 'input' })

function tableOf(rows: string[]): string {
  return rows.length > 0 ? ['| Field | Takes | Default | Meaning |', '|-|-|-|-|', ...rows].join('\n') : ''
}

const fieldTable = (settings: z.ZodType, unwritten = 'required'): string =>
  tableOf(fieldRows(described(settings), unwritten))

/** The kinds of section share most fields, and a pool has them all. */
function sectionTable(): string {
  const { options } = librarySchema.shape.sections.unwrap().valueType
  const kind = z
    .enum(options.map(({ shape }) => shape.kind.value))
    .describe('Only a pool has `size` and `start`.')
  return fieldTable(options[2].extend({ kind }))
}

function kindSections(title: string, kinds: readonly Kind[], note = ''): string[] {
  return [
    `## ${title}`,
    note,
    ...kinds.flatMap((kind) => [`### \`${kind.name}\``, kind.summary, fieldTable(kind.settings)]),
  ]
}

export function settingsReference(): string[] {
  return [
    '# Settings reference',
    'Every field of a [project file](project-file.md), generated from the schemas by `npm run generate`.',
    '## The project',
    fieldTable(projectSchema),
    ...kindSections('Representations', representations),
    '## Fields of a macro',
    fieldTable(librarySchema.shape.macros.unwrap().valueType),
    '## Fields of a section',
    sectionTable(),
    ...kindSections('Parameter types', [...parameterTypes, ...structuralTypes]),
    '## Fields of every gene',
    fieldTable(geneFields),
    ...kindSections('Algorithms', [...algorithms, byEye]),
    '## Fields of every search',
    fieldTable(z.object({ islands: searchSchema(algorithms[0], representations[0]).shape.islands })),
    ...kindSections('Selection', selectors),
    '## Operators',
    'These fields go in `search`, beside those of the algorithm. A default that is _picked_ depends on [the project](search.md).',
    ...representations.flatMap((kind) => [
      `### For \`${kind.name}\``,
      fieldTable(z.object(kind.variationSettings), 'picked'),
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
}
