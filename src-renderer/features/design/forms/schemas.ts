// Which control and title a form gives to each field of a JSON Schema.
import type { JsonSchema } from '#shared/subjects/drafts.ts'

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
  | 'markup'
  | 'verbatim'
  | 'command'
  | 'section'
  | 'sections'
  | 'lines'
  | 'axes'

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
