// Reading the JSON Schemas that the engine's own zod schemas turn into.
import type { JsonSchema } from '../subjects/drafts.ts'
import { fieldsOf, valueAt, type Fields } from './document.ts'

export const schemaAt = (schema: JsonSchema | undefined, ...path: (string | number)[]): JsonSchema =>
  fieldsOf(valueAt(schema, path))
export const propertiesOf = (schema: JsonSchema): Record<string, JsonSchema> =>
  fieldsOf(schema.properties) as Record<string, JsonSchema>

/** For a choice of kinds: the field that names the kind, and each kind's schema by name. */
export function kindsOf(schema: JsonSchema): { key: string; kinds: Map<string, JsonSchema> } {
  const options = schema.oneOf ?? []
  const key =
    Object.entries(propertiesOf(options[0] ?? {})).find(([, field]) => field.const !== undefined)?.[0] ??
    'kind'
  return { key, kinds: new Map(options.map((option) => [String(propertiesOf(option)[key].const), option])) }
}

/** Settings of another kind: its own fields start from their examples, and those that it shares with the old are kept. */
export function switchKind(schema: JsonSchema, value: unknown, kind: string): Fields {
  const { key, kinds } = kindsOf(schema)
  const [old, fields] = [String(fieldsOf(value)[key]), kind].map((name) =>
    propertiesOf(kinds.get(name) ?? {}),
  )
  const meansTheSame = (name: string): boolean =>
    name in fields && fields[name].description === old[name]?.description
  const kept: Fields = {
    ...Object.fromEntries(
      Object.entries(fieldsOf(value)).filter(([name]) => name === key || meansTheSame(name)),
    ),
    [key]: kind,
  }
  const started = Object.entries(fields).flatMap(([name, { examples }]) =>
    examples && !(name in kept) ? [[name, examples[0]]] : [],
  )
  return { ...kept, ...Object.fromEntries(started) }
}
