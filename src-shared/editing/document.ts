// A project as it is being edited: plain JSON, in any state of disrepair, changed by making copies.
import type { Edit, Path } from '../problems.ts'

export type Fields = Readonly<Record<string, unknown>>

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {})
export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [])
export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '')

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value && Object.hasOwn(value, key) ? (value as Fields)[key] : undefined,
    root,
  )
}

/** Undefined removes the field or the item. Whatever is missing on the way is made. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root
  const old = valueAt(root, [key])
  if (value === undefined && old === undefined) return root
  const inner = withValue(old, rest, value)
  if (typeof key === 'number')
    return listOf(root).toSpliced(key, 1, ...(inner === undefined ? [] : [inner])) as Root
  const entries = Object.entries({ ...fieldsOf(root), [key]: inner })
  return Object.fromEntries(entries.filter(([, field]) => field !== undefined)) as Root
}

/** The field keeps its place among the others. */
export function withKey(fields: unknown, from: string, to: string): Fields {
  return Object.fromEntries(
    Object.entries(fieldsOf(fields)).map(([key, value]) => [key === from ? to : key, value]),
  )
}

/** Fields that `model` also has take its order, at every depth. The others keep their places. */
export function inOrderOf<Value>(value: Value, model: unknown): Value {
  if (value === model) return value
  if (Array.isArray(value)) return value.map((item, index) => inOrderOf(item, listOf(model)[index])) as Value
  if (!isFields(value) || !isFields(model)) return value
  const shared = Object.keys(model).filter((key) => Object.hasOwn(value, key))
  let next = 0
  const keys = Object.keys(value).map((key) => (Object.hasOwn(model, key) ? shared[next++] : key))
  return Object.fromEntries(keys.map((key) => [key, inOrderOf(value[key], valueAt(model, [key]))])) as Value
}

export function moved<Item>(list: readonly Item[], from: number, to: number): Item[] {
  return list.toSpliced(from, 1).toSpliced(Math.max(0, to), 0, list[from])
}

export function applyEdits(root: Fields, edits: readonly Edit[]): Fields {
  return edits.reduce((project, { path, value, renameTo }) => {
    if (renameTo === undefined) return withValue(project, path, value)
    return withValue(
      project,
      path.slice(0, -1),
      withKey(valueAt(project, path.slice(0, -1)), String(path.at(-1)), renameTo),
    )
  }, root)
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => key === path[index])
}

/** `wanted`, or if that is taken, the first of `wanted2`, `wanted3`... that is not. */
export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted
  for (let number = 2; taken.includes(name); number++) name = wanted.replace(/\d+$/, '') + number
  return name
}
