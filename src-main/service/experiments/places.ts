// Finding and setting a dotted path in a project, where the file may leave much of the way to Cultivar.
import { fittingAlgorithm, type Plan } from '#engine/plan.ts'
import { named } from '#engine/kinds.ts'
import { representations } from '#engine/representations/index.ts'
import type { JsonSchema } from '#shared/subjects/drafts.ts'
import { fieldsOf, textOf, valueAt, withValue, type Fields } from '#shared/editing/document.ts'
import { kindsOf, propertiesOf, switchKind } from '#shared/editing/schemas.ts'
import { InputError, suggest } from '#shared/problems.ts'
import { unknownChoice } from '#shared/project/validate.ts'
import { formSchemas } from '../projects/formSchemas.ts'

export interface Setting {
  path: string
  value: unknown
}

const kindOf = ({ project }: Plan): string => textOf(project.representation.kind)
export const searchSchemasOf = (plan: Plan): Record<string, JsonSchema> =>
  formSchemas(plan.additions).searches[kindOf(plan)]

/** The project's schema under one algorithm, in which what Cultivar would pick stands as the defaults. */
export function projectSchemaOf(plan: Plan, algorithm: string): JsonSchema {
  const { project, representation, evaluator } = formSchemas(plan.additions)
  const picked = plan.representation.defaultSearch(plan.ranking, algorithm)
  const fields = Object.entries(propertiesOf(searchSchemasOf(plan)[algorithm])).map(([name, field]) => [
    name,
    { ...field, default: picked[name] ?? field.default },
  ])
  const search = { properties: Object.fromEntries(fields) }
  const stop = { ...propertiesOf(project).stop, default: plan.stop }
  return { properties: { ...propertiesOf(project), representation, evaluator, search, stop } }
}

/** Of a field that may be one thing or a list of them, the schema that fits `value`. */
export function narrowed(schema: JsonSchema, value: unknown): JsonSchema {
  return schema.anyOf?.find(({ type }) => (type === 'array') === Array.isArray(value)) ?? schema
}

/** The fields that `value` may have, which for a choice are those of its kind. */
export function fieldSchemasOf(schema: JsonSchema, value: unknown): Record<string, JsonSchema> {
  if (!schema.oneOf) return propertiesOf(schema)
  const { key, kinds } = kindsOf(schema)
  return propertiesOf(kinds.get(textOf(fieldsOf(value)[key])) ?? {})
}

function setInside(
  outer: JsonSchema,
  written: unknown,
  keys: string[],
  depth: number,
  value: unknown,
): unknown {
  if (depth === keys.length) return value
  const [key, place] = [keys[depth], keys.slice(0, depth).join('.')]
  const present = written ?? outer.default
  const single = narrowed(outer, {})
  if (single.oneOf && key === kindsOf(single).key && depth === keys.length - 1 && typeof value === 'string')
    return fieldsOf(present)[key] === value ? present : switchKind(single, present, value)

  const schema = narrowed(outer, present)
  if (Array.isArray(present)) {
    const names = present.map((item, index) => textOf(fieldsOf(item).name) || String(index))
    const index = /^\d+$/.test(key) ? Number(key) : names.indexOf(key)
    if (!(index in present))
      throw new InputError(`${place} is a list, and has no item "${key}".${suggest(key, names)}`)
    return present.with(index, setInside(fieldsOf(schema.items), present[index], keys, depth + 1, value))
  }
  // Where the user chooses the names, a slip would otherwise add a field that changes nothing.
  const fields = fieldSchemasOf(schema, present)
  const names = Object.keys(Object.keys(fields).length > 0 ? fields : fieldsOf(present))
  if (!names.includes(key)) {
    const kind = fieldsOf(present).kind
    const owner = `${place || 'A project'}${typeof kind === 'string' ? ` (${kind})` : ''}`
    throw new InputError(`${owner} has no setting "${key}".${suggest(key, names)}`)
  }
  const field = Object.hasOwn(fields, key) ? fields[key] : fieldsOf(schema.additionalProperties)
  return withValue(present, [key], setInside(field, valueAt(present, [key]), keys, depth + 1, value))
}

/** A whole comes before its parts, and a kind before the fields that depend on it. */
function turnOf({ path }: Setting): number {
  return path.split('.').length - (/\.(kind|type|algorithm)$/.test(path) ? 0.5 : 0)
}

/** The algorithm that the variant runs, and the project without the search fields that this one lacks. */
function settleAlgorithm(plan: Plan, project: Fields, settings: readonly Setting[]): [string, Fields] {
  const searches = searchSchemasOf(plan)
  const written = fieldsOf(project.search)
  const wanted = settings.flatMap(({ path }) => /^search\.([^.]*)/.exec(path)?.[1] ?? [])
  const known = [...new Set(Object.values(searches).flatMap((search) => Object.keys(propertiesOf(search))))]
  const unknown = wanted.find((field) => !known.includes(field))
  if (unknown !== undefined)
    throw new InputError(`search has no setting "${unknown}".${suggest(unknown, known)}`)

  const varied = settings.find(({ path }) => path === 'search.algorithm')
  const algorithm = varied
    ? varied.value
    : (written.algorithm ??
      fittingAlgorithm([...Object.keys(written), ...wanted], plan, named(representations, kindOf(plan))))
  if (typeof algorithm !== 'string' || !Object.hasOwn(searches, algorithm))
    throw new InputError(`search.algorithm: ${unknownChoice(algorithm, Object.keys(searches))}`)
  const fields = Object.keys(propertiesOf(searches[algorithm]))
  const lacking = wanted.find((field) => !fields.includes(field))
  if (lacking)
    throw new InputError(
      `The algorithm "${algorithm}" has no setting "${lacking}". It has ${fields.slice(1).join(', ')}.`,
    )
  if (!varied) return [algorithm, project]
  const kept = Object.entries(written).filter(([field]) => fields.includes(field))
  return [algorithm, { ...project, search: { algorithm, ...Object.fromEntries(kept) } }]
}

/** `project` is the file's JSON, and `plan` what it compiles to. Throws an `InputError` for a path that leads nowhere. */
export function withSettings(plan: Plan, project: Fields, settings: readonly Setting[]): Fields {
  const whole = settings.find(({ path }) => path === 'search')
  const start = whole ? { ...project, search: whole.value } : project
  const [algorithm, settled] = settleAlgorithm(plan, start, settings)
  const schema = projectSchemaOf(plan, algorithm)
  return settings
    .filter((setting) => setting !== whole)
    .toSorted((first, second) => turnOf(first) - turnOf(second))
    .reduce(
      (edited, { path, value }) => setInside(schema, edited, path.split('.'), 0, value) as Fields,
      settled,
    )
}
