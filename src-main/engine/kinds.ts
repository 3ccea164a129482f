import { z } from 'zod'

/** One entry in a list that a project file chooses from by name: a parameter type, a selector... */
export interface Kind<Settings extends z.ZodObject = z.ZodObject> {
  name: string
  summary: string
  /** The entry's own fields. They give its types, defaults, validation and help. */
  settings: Settings
}

export type Choice<Key extends string> = Record<Key, string> & Record<string, unknown>

/** The schema of an object whose field `key` names one of `kinds`. */
export function oneOf<Key extends string>(
  key: Key,
  kinds: readonly Kind[],
  shared: z.ZodRawShape = {},
): z.ZodType<Choice<Key>, Choice<Key>> {
  const [first, ...rest] = kinds.map((kind) =>
    z.strictObject({ [key]: z.literal(kind.name), ...shared, ...kind.settings.shape }).describe(kind.summary),
  )
  return z.discriminatedUnion(key, [first, ...rest]) as z.ZodType as z.ZodType<Choice<Key>, Choice<Key>>
}

/** For names that `oneOf` has already accepted. */
export function named<Entry extends { name: string }>(entries: readonly Entry[], name: string): Entry {
  const found = entries.find((entry) => entry.name === name)
  if (!found) throw new Error(`"${name}" is in no list of kinds.`)
  return found
}
