import { moveEntry, moveItem, nest, type Slot } from '#shared/editing/arrange.ts'
import { fieldsOf, textOf, type Fields } from '#shared/editing/document.ts'
import {
  entriesIn,
  GROUPS,
  itemsOf,
  linksOf,
  isSameEntry,
  namesIn,
  targetOf,
  type Entry,
  type Group,
} from '#shared/editing/names.ts'

export interface Row {
  key: string
  level: 1 | 2 | 3
  label: string
  detail?: string
  /** What selecting it opens. */
  entry?: Entry
  /** Set for an item of a section. */
  slot?: Slot
  /** Set for a group's heading. */
  heading?: Group
  /** Set for a row that has rows under it. */
  isExpanded?: boolean
}

export type Zone = 'before' | 'inside' | 'after'

export const entryKey = ({ group, name }: Entry): string => `${group}/${name}`
const slotKey = ({ section, index }: Slot): string => `item/${index}/${section}`

/** A search finds names, a macro's text and a parameter's values. */
export function outlineRows(project: Fields, search: string, collapsed: ReadonlySet<string>): Row[] {
  const wanted = search.trim().toLowerCase()
  const rows: Row[] = [{ key: 'project', level: 1, label: 'Project' }]
  for (const group of GROUPS) {
    const isExpanded = wanted !== '' || !collapsed.has(group)
    rows.push({
      key: group,
      level: 1,
      label: group[0].toUpperCase() + group.slice(1),
      heading: group,
      isExpanded,
    })
    for (const [name, settings] of isExpanded ? Object.entries(entriesIn(project, group)) : []) {
      const { kind, type, text, values } = fieldsOf(settings)
      if (wanted && !`${name}\n${text ?? values ?? ''}`.toLowerCase().includes(wanted)) continue
      const entry = { group, name }
      const items = group === 'sections' && !wanted ? itemsOf(project, name) : []
      const row: Row = {
        key: entryKey(entry),
        level: 2,
        label: name,
        detail: textOf(kind ?? type ?? text)
          .trim()
          .slice(0, 40),
        entry,
      }
      rows.push(items.length > 0 ? { ...row, isExpanded: !collapsed.has(row.key) } : row)
      if (collapsed.has(row.key)) continue
      items.map(targetOf).forEach((target, index) =>
        rows.push({
          key: slotKey({ section: name, index }),
          level: 3,
          label: target.name,
          entry: target,
          slot: { section: name, index },
        }),
      )
    }
  }
  return rows
}

/** The project after a move, and the key of the row that moved. */
type Outcome = [project: Fields, key: string] | undefined

const placed = (project: Fields, from: Slot, to: Slot): Outcome => [moveItem(project, from, to), slotKey(to)]

/** Nothing if `dragged` cannot go there. */
export function dropRow(project: Fields, dragged: Row, target: Row, zone: Zone): Outcome {
  const { entry, slot } = dragged
  if (!entry || !target.entry || dragged.key === target.key) return undefined
  const after = Number(zone === 'after')
  if (!slot && !target.slot && entry.group === target.entry.group && zone !== 'inside') {
    const others = namesIn(project, entry.group).filter((name) => name !== entry.name)
    return [moveEntry(project, entry, others.indexOf(target.entry.name) + after), dragged.key]
  }
  if (entry.group === 'parameters' || !(target.slot || target.entry.group === 'sections')) return undefined
  const to = target.slot
    ? { ...target.slot, index: target.slot.index + after }
    : { section: target.entry.name, index: itemsOf(project, target.entry.name).length }
  if (!slot) return [nest(project, entry, to.section, to.index), slotKey(to)]
  return placed(project, slot, {
    ...to,
    index: to.index - Number(slot.section === to.section && slot.index < to.index),
  })
}

/** Up and down reorder. Right puts an item in the section listed just above it, and left moves it out to the section around its own. */
export function nudgeRow(project: Fields, { key, entry, slot }: Row, direction: string): Outcome {
  const step = direction === 'ArrowUp' ? -1 : direction === 'ArrowDown' ? 1 : 0
  if (!entry) return undefined
  if (!slot)
    return step
      ? [moveEntry(project, entry, namesIn(project, entry.group).indexOf(entry.name) + step), key]
      : undefined
  const siblings = itemsOf(project, slot.section)
  if (step)
    return slot.index + step in siblings
      ? placed(project, slot, { ...slot, index: slot.index + step })
      : undefined
  if (direction === 'ArrowRight') {
    const { group, name } = targetOf(siblings[slot.index - 1])
    const isOpen = group === 'sections' && name !== slot.section && namesIn(project, group).includes(name)
    return isOpen ? placed(project, slot, { section: name, index: itemsOf(project, name).length }) : undefined
  }
  const own: Entry = { group: 'sections', name: slot.section }
  const outer = linksOf(project).find(
    ({ from, to, path }) => isSameEntry(own, to) && !isSameEntry(own, from) && path[3] === 'items',
  )
  return outer?.from && placed(project, slot, { section: outer.from.name, index: Number(outer.path[4]) + 1 })
}
