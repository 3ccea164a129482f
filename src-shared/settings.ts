import { isFields } from './editing/document.ts'

/** Nested settings by their dotted paths. An item of a list goes by its name, or else its index; a list of values is one value. */
export function flatSettings(settings: unknown, path = ''): [path: string, value: unknown][] {
  const below = (key: string | number, inner: unknown) =>
    flatSettings(inner, path ? `${path}.${key}` : `${key}`)
  if (isFields(settings)) return Object.entries(settings).flatMap(([key, inner]) => below(key, inner))
  if (!Array.isArray(settings) || !settings.every(isFields))
    return settings === undefined ? [] : [[path, settings]]
  const names = new Set(settings.map(({ name }) => name).filter((name) => typeof name === 'string'))
  return names.size === settings.length
    ? settings.flatMap(({ name, ...rest }) => below(String(name), rest))
    : settings.flatMap((item, index) => below(index, item))
}

/** A choice goes by its own name: `selection`, not `selection.kind`. */
const inWords = (settings: unknown): Map<string, string> =>
  new Map(
    flatSettings(settings).map(([path, value]) => [path.replace(/\.kind$/, ''), [value].flat().join(', ')]),
  )

/** "population 100 → 200", for each setting that differs. What came or went with a changed choice is left out. */
export function describeChanges(before: unknown, after: unknown): string[] {
  const [old, now] = [before, after].map(inWords)
  const changed = [...new Set([...now.keys(), ...old.keys()])].filter(
    (name) => old.get(name) !== now.get(name),
  )
  const follows = (name: string): boolean =>
    old.has(name) !== now.has(name) &&
    changed.some((other) => other === 'algorithm' || name.startsWith(`${other}.`))
  return changed
    .filter((name) => !follows(name))
    .map((name) => `${name} ${old.get(name) ?? 'none'} → ${now.get(name) ?? 'none'}`)
}
