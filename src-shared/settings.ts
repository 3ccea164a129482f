/** Nested settings as dotted names with their values in words. A choice goes by its own name: `selection`, not `selection.kind`. */
export function flatSettings(settings: unknown, name = ''): [name: string, value: string][] {
  if (typeof settings !== 'object' || settings === null)
    return settings === undefined ? [] : [[name, String(settings)]]
  if (Array.isArray(settings) && settings.every((item) => typeof item !== 'object'))
    return [[name, settings.join(', ')]]
  return Object.entries(settings).flatMap(([key, inner]) =>
    flatSettings(inner, name === '' ? key : key === 'kind' ? name : `${name}.${key}`),
  )
}

/** "population 100 → 200", for each setting that differs. What came or went with a changed choice is left out. */
export function describeChanges(before: unknown, after: unknown): string[] {
  const [old, now] = [before, after].map((settings) => new Map(flatSettings(settings)))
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
