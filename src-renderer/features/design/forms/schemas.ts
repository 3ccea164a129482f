// Reading the JSON Schemas that the engine's own zod schemas turn into.
import type { JsonSchema } from '#shared/drafts.ts'
import { fieldsOf, valueAt, type Fields } from '#shared/editing/document.ts'

export type Widget =
  | 'kind'
  | 'kinds'
  | 'object'
  | 'flag'
  | 'choice'
  | 'number'
  | 'numbers'
  | 'range'
  | 'values'
  | 'text'
  | 'prose'
  | 'template'
  | 'verbatim'
  | 'command'
  | 'section'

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

export function widgetOf(schema: JsonSchema): Widget {
  if (schema.widget) return schema.widget as Widget
  if (schema.oneOf) return 'kind'
  if (schema.anyOf)
    return schema.anyOf[0].oneOf
      ? 'kinds'
      : schema.anyOf.some(({ type }) => type === 'array')
        ? 'numbers'
        : 'number'
  if (schema.enum) return 'choice'
  if (schema.type === 'array') return schema.prefixItems ? 'range' : 'values'
  return schema.type === 'object'
    ? 'object'
    : schema.type === 'boolean'
      ? 'flag'
      : schema.type === 'string'
        ? 'text'
        : 'number'
}

/** "maxAge" and "alter-node" as "Max age" and "Alter node". */
export function titleOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('-', ' ')
  return words[0].toUpperCase() + words.slice(1)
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
