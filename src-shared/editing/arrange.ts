// Adding, moving and copying the parts of a library.
import { fieldsOf, freeName, moved, valueAt, withValue, type Fields } from './document.ts'
import {
  entriesIn,
  GROUPS,
  isSameEntry,
  itemsOf,
  linksOf,
  namesIn,
  NEW_ENTRIES,
  pathOf,
  renameEntry,
  rootOf,
  SINGULAR,
  type Entry,
} from './names.ts'

/** A place among a section's items. */
export interface Slot {
  section: string
  index: number
}

const itemsPath = (section: string): string[] => ['representation', 'sections', section, 'items']

/** Under the name wanted, or the nearest that is free. */
export function addEntry(
  project: Fields,
  { group, name: wanted }: Entry,
  settings: unknown,
): [Fields, Entry] {
  const entry = { group, name: freeName(wanted, namesIn(project, group)) }
  return [withValue(project, pathOf(entry), settings), entry]
}

export function moveEntry(project: Fields, { group, name }: Entry, to: number): Fields {
  const entries = Object.entries(entriesIn(project, group))
  return withValue(
    project,
    ['representation', group],
    Object.fromEntries(moved(entries, namesIn(project, group).indexOf(name), to)),
  )
}

export function duplicateEntry(project: Fields, entry: Entry): [Fields, Entry] {
  const [changed, copy] = addEntry(project, entry, valueAt(project, pathOf(entry)))
  return [moveEntry(changed, copy, namesIn(project, entry.group).indexOf(entry.name) + 1), copy]
}

function insertItem(project: Fields, item: unknown, { section, index }: Slot): Fields {
  const isSequence = valueAt(entriesIn(project, 'sections'), [section, 'kind']) === 'sequence'
  return withValue(
    project,
    itemsPath(section),
    itemsOf(project, section).toSpliced(index, 0, isSequence ? withValue(item, ['weight'], undefined) : item),
  )
}

export function nest(project: Fields, { group, name }: Entry, section: string, index = Infinity): Fields {
  return insertItem(project, { [SINGULAR[group]]: name }, { section, index })
}

/** `to.index` is where the item ends up. */
export function moveItem(project: Fields, from: Slot, to: Slot): Fields {
  return insertItem(
    withValue(project, [...itemsPath(from.section), from.index], undefined),
    itemsOf(project, from.section)[from.index],
    to,
  )
}

/** Drops what the new kind has no use for. */
export function changeSectionKind(section: unknown, kind: string): Fields {
  const { size = [1, 10], start, items = [], ...rest } = fieldsOf(withValue(section, ['kind'], undefined))
  const weightless =
    Array.isArray(items) && kind === 'sequence'
      ? items.map((item) => withValue(item, ['weight'], undefined))
      : items
  return {
    kind,
    ...(kind === 'pool' && { size, ...(start !== undefined && { start }) }),
    items: weightless,
    ...rest,
  }
}

export type RepresentationName = 'library' | 'genes' | 'cgp' | 'neat' | 'pixels' | 'shapes'

/** Says what kind the representation is, and adds only what that kind cannot do without. */
export function withRepresentationKind(project: Fields, kind: RepresentationName): Fields {
  const needed: Fields = {
    library: { macros: {}, sections: { [rootOf(project)]: NEW_ENTRIES.sections } },
    genes: { genes: [] },
    cgp: {},
    neat: {},
    pixels: {},
    shapes: {},
  }[kind]
  const written = fieldsOf(project.representation)
  const missing = Object.entries(needed).filter(([field]) => written[field] === undefined)
  const completed = { kind, ...written, ...Object.fromEntries(missing) }
  return withValue(project, ['representation'], { ...completed, kind })
}

/** An entry and everything that it needs, as text for the clipboard. */
export function copyEntry(project: Fields, entry: Entry): string {
  const links = linksOf(project)
  const needed = [entry]
  for (const one of needed) {
    for (const { from, to } of links)
      if (isSameEntry(one, from) && !needed.some((other) => isSameEntry(other, to))) needed.push(to)
  }
  const parts = needed.reduce<Fields>(
    (all, one) => withValue(all, pathOf(one), valueAt(project, pathOf(one))),
    {},
  )
  return JSON.stringify({ copied: entry, ...parts }, null, 2)
}

/** What the project already has alike is shared; anything else whose name is taken gets another. Nothing if `text` is no copy. */
export function pasteEntry(project: Fields, text: string): [Fields, Entry] | undefined {
  let clip: Fields
  try {
    clip = fieldsOf(JSON.parse(text))
  } catch {
    return undefined
  }
  let main = clip.copied as Entry | undefined
  if (!main || !GROUPS.includes(main.group) || valueAt(clip, pathOf(main)) === undefined) return undefined
  const allEntries = (): Entry[] =>
    GROUPS.flatMap((group) => namesIn(clip, group).map((name) => ({ group, name })))
  const clashes = (entry: Entry): boolean => {
    const own = valueAt(project, pathOf(entry))
    return (
      own !== undefined &&
      (isSameEntry(entry, main) || JSON.stringify(own) !== JSON.stringify(valueAt(clip, pathOf(entry))))
    )
  }
  // Renaming one changes those that name it, which may then clash in turn.
  for (let entry = allEntries().find(clashes); entry; entry = allEntries().find(clashes)) {
    const name = freeName(entry.name, [...namesIn(project, entry.group), ...namesIn(clip, entry.group)])
    clip = renameEntry(clip, entry, name)
    if (isSameEntry(entry, main)) main = { ...entry, name }
  }
  return [
    allEntries().reduce((all, entry) => withValue(all, pathOf(entry), valueAt(clip, pathOf(entry))), project),
    main,
  ]
}
