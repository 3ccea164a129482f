// Where the named things of a project are used, so that they can be renamed and removed with care.
import { quoteName, tokenize } from '../formula/tokens.ts'
import type { Path } from '../problems.ts'
import { parseTemplate, type Hole } from '../template/parse.ts'
import { fieldsOf, listOf, textOf, valueAt, withKey, withValue, type Fields } from './document.ts'

export const GROUPS = ['sections', 'macros', 'parameters'] as const
export type Group = (typeof GROUPS)[number]

/** A section, a macro or a parameter of the library. */
export interface Entry {
  group: Group
  name: string
}

export const SINGULAR = { sections: 'section', macros: 'macro', parameters: 'parameter' } as const

export const NEW_ENTRIES: Record<Group, Fields> = {
  sections: { kind: 'pool', size: [1, 10], items: [] },
  macros: { text: '\n' },
  parameters: { type: 'integer', min: 0, max: 9 },
}

/** What formulas can name in any project. */
export const BUILT_IN_NAMES: readonly string[] = ['size', 'text']

export const pathOf = ({ group, name }: Entry): Path => ['representation', group, name]
export const entriesIn = (project: Fields, group: Group): Fields =>
  fieldsOf(valueAt(project, ['representation', group]))
export const namesIn = (project: Fields, group: Group): string[] => Object.keys(entriesIn(project, group))
export const itemsOf = (project: Fields, section: string): readonly unknown[] =>
  listOf(valueAt(entriesIn(project, 'sections'), [section, 'items']))
export const rootOf = (project: Fields): string =>
  textOf(valueAt(project, ['representation', 'root'])) || 'main'
export const isSameEntry = (first: Entry, second: Entry | undefined): boolean =>
  first.group === second?.group && first.name === second.name

/** The names that an entry cannot be given. */
export const takenIn = (project: Fields, group: Group): string[] => [
  ...namesIn(project, group),
  ...(group === 'parameters' ? [] : BUILT_IN_NAMES),
]

/** The names that a property cannot be given, since formulas mean something else by them. */
export const takenFromProperties = (project: Fields): string[] => [
  ...takenIn(project, 'macros'),
  ...namesIn(project, 'sections'),
]

export function targetOf(item: unknown): Entry {
  const { macro, section } = fieldsOf(item)
  return macro === undefined
    ? { group: 'sections', name: textOf(section) }
    : { group: 'macros', name: textOf(macro) }
}

/** None while the text has a stray brace. */
export function holesOf(macro: unknown): Hole[] {
  try {
    return parseTemplate(textOf(fieldsOf(macro).text)).filter((part) => typeof part !== 'string')
  } catch {
    return []
  }
}

export interface Link {
  /** Absent for the library itself, which names its root. */
  from?: Entry
  to: Entry
  /** Where the name is written, or for a hole that goes by its own name, where it would be. */
  path: Path
}

/** Every place outside a formula where one part of the library names another. */
export function linksOf(project: Fields): Link[] {
  const links: Link[] = [
    { to: { group: 'sections', name: rootOf(project) }, path: ['representation', 'root'] },
  ]
  const addCall = (from: Entry, parameter: unknown, path: Path): void => {
    const { type, section, sections } = fieldsOf(parameter)
    if (type === 'externalRef')
      links.push({ from, to: { group: 'sections', name: textOf(section) }, path: [...path, 'section'] })
    for (const [index, name] of type === 'instanceRef' ? listOf(sections).entries() : [])
      links.push({ from, to: { group: 'sections', name: textOf(name) }, path: [...path, 'sections', index] })
  }
  for (const group of GROUPS) {
    for (const [name, settings] of Object.entries(entriesIn(project, group))) {
      const from = { group, name }
      if (group === 'parameters') addCall(from, settings, pathOf(from))
      listOf(fieldsOf(settings).items)
        .map(targetOf)
        .forEach((to, index) =>
          links.push({ from, to, path: [...pathOf(from), 'items', index, SINGULAR[to.group]] }),
        )
      const holes = {
        ...Object.fromEntries(holesOf(settings).map((hole) => [hole.name, hole.name])),
        ...fieldsOf(fieldsOf(settings).parameters),
      }
      for (const [hole, parameter] of Object.entries(holes)) {
        const path = [...pathOf(from), 'parameters', hole]
        if (typeof parameter === 'string')
          links.push({ from, to: { group: 'parameters', name: parameter }, path })
        else addCall(from, parameter, path)
      }
    }
  }
  return links
}

/** The formulas that can name macros, sections, genes and constants. */
function formulaPaths(project: Fields): Path[] {
  const lists: Path[] = [
    ['rules'],
    ['representation', 'rules'],
    ...namesIn(project, 'sections').map((name) => ['representation', 'sections', name, 'rules']),
  ]
  const rules = lists.flatMap((path) => listOf(valueAt(project, path)).map((_, index) => [...path, index]))
  const named = [['objectives'], ['search', 'axes']].flatMap((path) =>
    listOf(valueAt(project, path)).map((_, index) => [...path, index, 'formula']),
  )
  return [...rules, ...named]
}

/** What a name in a formula becomes; nothing if it stays. */
type Renaming = (name: string) => string | undefined

export function renamedFormula(source: string, rename: Renaming): string {
  try {
    return tokenize(source).reduceRight((text, { kind, value, offset }, index, tokens) => {
      const next = tokens[index + 1]
      const name = kind === 'name' && next.value !== '(' ? rename(value) : undefined
      if (name === undefined) return text
      return (
        text.slice(0, offset) +
        quoteName(name) +
        text.slice(offset + source.slice(offset, next.offset).trimEnd().length)
      )
    }, source)
  } catch {
    return source
  }
}

/** Covers `NAME.hole` and `NAME.index` too. */
const withParts =
  (from: string, to: string): Renaming =>
  (name) =>
    name === from || name.startsWith(`${from}.`) ? to + name.slice(from.length) : undefined

function renamingOf(project: Fields, { group, name: from }: Entry, to: string): Renaming {
  // `size` is always the number of nodes, whereas a macro or a section called `text` hides the built-in.
  if (group === 'macros') return (name) => (name === 'size' ? undefined : withParts(from, to)(name))
  if (group === 'parameters') return () => undefined
  // A macro of the same name has the first claim on it.
  const claimed = [...namesIn(project, 'macros'), 'size']
  return (name) =>
    name === `section.${from}` || (name === from && !claimed.includes(from))
      ? claimed.includes(to)
        ? `section.${to}`
        : to
      : undefined
}

function changedFormulas(project: Fields, rename: Renaming): [Path, string][] {
  return formulaPaths(project).flatMap((path): [Path, string][] => {
    // An axis with no formula goes by its own name. So does an objective, unless an evaluator measures it.
    const mayBeByName = path[0] === 'search' || (path[0] === 'objectives' && !project.evaluator)
    const isByName = mayBeByName && valueAt(project, path) === undefined
    const source = isByName
      ? quoteName(textOf(valueAt(project, [...path.slice(0, -1), 'name'])))
      : textOf(valueAt(project, path))
    const renamed = renamedFormula(source, rename)
    return renamed === source ? [] : [[path, renamed]]
  })
}

const withAll = (project: Fields, changes: [Path, unknown][]): Fields =>
  changes.reduce((changed, [path, value]) => withValue(changed, path, value), project)

/** For a gene or a constant, which only formulas name. */
export function renameInFormulas(project: Fields, from: string, to: string): Fields {
  return withAll(project, changedFormulas(project, withParts(from, to)))
}

/** Formulas follow, unless the old name still means something: another macro's property, say. */
export function renameProperty(project: Fields, macro: Path, from: string, to: string): Fields {
  const path = [...macro, 'properties']
  const changed = withValue(project, path, withKey(valueAt(project, path), from, to))
  const isStillMeant =
    takenFromProperties(project).includes(from) ||
    Object.values(entriesIn(changed, 'macros')).some(
      (other) => valueAt(other, ['properties', from]) !== undefined,
    )
  if (isStillMeant) return changed
  return withAll(
    changed,
    changedFormulas(changed, (name) => (name === from ? to : undefined)),
  )
}

export function usesOf(project: Fields, entry: Entry): Path[] {
  const links = linksOf(project).filter(({ from, to }) => isSameEntry(entry, to) && !isSameEntry(entry, from))
  return [
    ...links.map(({ path }) => path),
    ...changedFormulas(project, renamingOf(project, entry, `${entry.name}_`)).map(([path]) => path),
  ]
}

export function renameEntry(project: Fields, entry: Entry, to: string): Fields {
  const links = linksOf(project).filter((link) => isSameEntry(entry, link.to))
  // The new name must not take over formulas that meant a section of that name.
  const isShadowing = entry.group === 'macros' && namesIn(project, 'sections').includes(to)
  const own = renamingOf(project, entry, to)
  const formulas = changedFormulas(
    project,
    (name) => own(name) ?? (isShadowing && name === to ? `section.${to}` : undefined),
  )
  const changed = withAll(project, [...links.map(({ path }): [Path, string] => [path, to]), ...formulas])
  return withValue(
    changed,
    ['representation', entry.group],
    withKey(entriesIn(changed, entry.group), entry.name, to),
  )
}

/** Sections lose their items of it. Other uses stay, and show as problems, since only the user can say what should replace them. */
export function removeEntry(project: Fields, entry: Entry): Fields {
  const items = linksOf(project).filter(({ to, path }) => isSameEntry(entry, to) && path[3] === 'items')
  return withAll(project, [
    ...items.reverse().map(({ path }): [Path, undefined] => [path.slice(0, -1), undefined]),
    [pathOf(entry), undefined],
  ])
}
