import type { z } from 'zod'
import { likelyName, likelyNameFix, suggest, type Path, type Problems } from '../problems.ts'

type Issue = z.core.$ZodIssue & { known?: string[] }

/** Each takes time to explain and to locate, and so many mostly have one cause. */
const MOST_REPORTED = 200

const TYPE_WORDS: Partial<Record<string, string>> = {
  string: 'text',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
}

/** Parses `value`, or reports in plain words everything that is wrong with it. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  path: Path,
  problems: Problems,
): z.output<Schema> | undefined {
  const result = schema.safeParse(value, { reportInput: true, error: explain })
  if (result.success) return result.data
  const { issues } = result.error
  // A misspelt field also shows up as a missing one; saying so once is enough.
  const misspelt = new Set(
    issues.filter((issue) => issue.code === 'unrecognized_keys').map((issue) => issue.path.join('/')),
  )
  for (const issue of issues.slice(0, MOST_REPORTED)) {
    const isMissing = issue.input === undefined && issue.path.length > 0
    if (!isMissing || !misspelt.has(issue.path.slice(0, -1).join('/'))) report(issue, path, problems)
  }
  if (issues.length > MOST_REPORTED)
    problems.error(path, `There are ${issues.length - MOST_REPORTED} more mistakes.`)
  return undefined
}

function report(issue: Issue, base: Path, problems: Problems): void {
  const path = [...base, ...(issue.path as Path)]
  if (issue.code === 'unrecognized_keys') {
    for (const key of issue.keys.slice(0, MOST_REPORTED)) {
      const place = [...path, key]
      const renameTo = likelyName(
        key,
        (issue.known ?? []).filter((name) => !Object.hasOwn(issue.input ?? {}, name)),
      )
      const renaming = renameTo
        ? [{ label: `Rename to "${renameTo}"`, edits: [{ path: place, renameTo }] }]
        : []
      problems.error(place, `Unknown field "${key}".${suggest(key, issue.known ?? [])}`, [
        ...renaming,
        { label: 'Remove it', edits: [{ path: place }] },
      ])
    }
  } else if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    // The option of the right type is the one the user meant.
    const meant = issue.errors.find(
      (option) =>
        !option.some(
          (inner) => inner.code === 'invalid_type' && inner.path.length === 0 && inner.expected !== 'int',
        ),
    )
    for (const inner of meant ?? issue.errors[0]) report(inner, path, problems)
  } else {
    const { values, options, discriminator } = issue as {
      values?: unknown[]
      options?: unknown[]
      discriminator?: string
    }
    const found = discriminator ? (issue.input as Record<string, unknown>)[discriminator] : issue.input
    problems.error(
      path,
      issue.message,
      typeof found === 'string'
        ? likelyNameFix(path, found, (values ?? options ?? []).map(String))
        : undefined,
    )
  }
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue
  switch (issue.code) {
    case 'unrecognized_keys':
      // Only here is the object's schema at hand; the finished issue keeps what is added to it.
      Object.assign(issue, { known: Object.keys((issue.inst as z.ZodObject).shape) })
      return undefined
    case 'invalid_type':
      if (input === undefined) return 'This field is required.'
      return `Expected ${TYPE_WORDS[issue.expected] ?? `a ${issue.expected}`}, but found ${show(input)}.`
    case 'invalid_value':
      return unknownChoice(input, issue.values.map(String))
    case 'invalid_union': {
      const { discriminator, options } = issue as { discriminator?: string; options?: unknown[] }
      if (!discriminator) return undefined
      return unknownChoice((input as Record<string, unknown>)[discriminator], (options ?? []).map(String))
    }
    case 'too_small':
      return bound(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, input)
    case 'too_big':
      return bound(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, input)
    default:
      return undefined
  }
}

export function unknownChoice(value: unknown, choices: readonly string[]): string {
  if (value === undefined) return `This field is required. The choices are ${choices.join(', ')}.`
  if (typeof value !== 'string' || choices.includes(value))
    return `Expected ${choices.join(' or ')}, but found ${show(value)}.`
  return `Unknown value "${value}".${suggest(value, choices)}`
}

function bound(relation: string, limit: number | bigint, input: unknown): string {
  if (typeof input === 'number') return `Must be ${relation} ${limit}, but is ${input}.`
  if (relation === 'at least' && limit === 1) return 'Must not be empty.'
  return `Must have ${relation} ${limit} ${typeof input === 'string' ? 'characters' : 'items'}.`
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 40))}`
  return value !== null && typeof value === 'object' ? 'an object' : String(value)
}
