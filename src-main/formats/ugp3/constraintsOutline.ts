// A library's tree of sections, fitted to ugp3's fixed levels: sections, subSections and macros.
import type { Formats, Item, Library, Macro, Section } from '#engine/representations/library/model.ts'
import type { Path, Problems } from '#shared/problems.ts'

type Target = Macro | Section

export interface Ends {
  prologue?: Macro
  epilogue?: Macro
  formats: Formats
}

export interface OutlineSubSection extends Ends {
  id: string
  /** What an instance is an instance of. Absent for a lone macro. */
  unit?: Section
  /** The pool or alternative that draws its macros, which may be the unit. */
  body?: Section
  bodyFormats: Formats
  macros: Item[]
  occurs: { min: number; max: number }
}

export interface OutlineSection extends Ends {
  id: string
  hides: boolean
  subSections: OutlineSubSection[]
}

export interface Outline extends Ends {
  sections: OutlineSection[]
}

export const pathOf = ({ kind, name }: Target): Path => [
  'representation',
  kind === 'macro' ? 'macros' : 'sections',
  name,
]

export const within = ({ identifier, label }: Partial<Formats>, outer: Formats): Formats => ({
  identifier: identifier ?? outer.identifier,
  label: label ?? outer.label,
})

const drawn = ({ items }: Section): Item[] => items.filter(({ weight }) => weight > 0)
const drawsMacros = (target: Target): boolean =>
  (target.kind === 'pool' || target.kind === 'alternative') &&
  drawn(target).every((item) => item.target.kind === 'macro')

function split(sequence: Section): Omit<Ends, 'formats'> & { inner: Target[] } {
  const inner = sequence.items.map(({ target }) => target)
  const prologue = inner.at(0)?.kind === 'macro' ? (inner.shift() as Macro) : undefined
  const epilogue = inner.at(-1)?.kind === 'macro' ? (inner.pop() as Macro) : undefined
  return { prologue, epilogue, inner }
}

/** Whether it has a subSection's shape: macros drawn between a prologue and an epilogue. */
function isUnit(target: Target): target is Section {
  if (target.kind !== 'sequence') return drawsMacros(target)
  const { inner } = split(target)
  return inner.length <= 1 && inner.every(drawsMacros)
}

/** Reports each part that does not fit, and leaves it out. */
export function outlineOf(library: Library, problems: Problems): Outline {
  const { root, macros } = library
  const named = new Set(
    macros.flatMap(({ slots }) => slots.flatMap((slot) => (slot.kind === 'instance' ? slot.sections : []))),
  )
  const ids = new Set<string>()
  function idOf(name: string): string {
    let id = name
    for (let count = 2; ids.has(id); count++) id = `${name}_${count}`
    ids.add(id)
    return id
  }
  /** A plain sequence is better off as a section, unless references need it to be one instance. */
  const needsUnit = (section: Section): boolean =>
    named.has(section) ||
    [section, ...split(section).inner].some(
      (holder) =>
        holder.kind !== 'macro' &&
        holder.items.some(
          ({ target }) =>
            target.kind === 'macro' &&
            target.slots.some(({ kind }) => kind === 'local' || kind === 'instance'),
        ),
    )
  const refuse = (target: Target, why: string): [] => {
    problems.error(pathOf(target), why)
    return []
  }

  function unitOf(unit: Section, outer: Formats, occurs = { min: 1, max: 1 }): OutlineSubSection {
    const formats = within(unit, outer)
    const { prologue, epilogue, inner } = unit.kind === 'sequence' ? split(unit) : { inner: [unit] }
    const body = inner.at(0) as Section | undefined
    if (body?.hideHollow && body !== unit && body.kind !== 'pool')
      refuse(body, 'ugp3 can only hide a whole section.')
    const bodyFormats = within(body ?? {}, formats)
    return {
      id: idOf(unit.name),
      unit,
      body,
      prologue,
      epilogue,
      formats,
      bodyFormats,
      macros: body ? drawn(body) : [],
      occurs,
    }
  }

  function subSectionsOf(target: Target, outer: Formats, mayHide = false): OutlineSubSection[] {
    const occurs = { min: 1, max: 1 }
    if (target.kind === 'macro')
      return [
        {
          id: idOf(`${target.name}_once`),
          formats: outer,
          bodyFormats: outer,
          macros: [{ target, weight: 1 }],
          occurs,
        },
      ]
    if (target.isRecursive) return refuse(target, 'It can hold itself, and ugp3 has no recursion.')
    if (target.hideHollow && !mayHide)
      refuse(target, 'ugp3 can only hide a section that stands directly in the root.')
    if (isUnit(target)) return [unitOf(target, outer)]
    const { kind, size, start } = target as Section
    const formats = within(target, outer)
    const inner = drawn(target).map((item) => item.target)
    if (kind === 'sequence') return inner.flatMap((part) => subSectionsOf(part, formats))
    if (new Set(inner).size > 1)
      return refuse(
        target,
        'It draws among sections, or among sections and macros, and ugp3 only draws among macros.',
      )
    if (size.min === 1 && size.max === 1) return subSectionsOf(inner[0], formats)
    if (!isUnit(inner[0]) || inner[0].hideHollow)
      return refuse(
        target,
        `ugp3 can only repeat macros drawn between a prologue and an epilogue, which "${inner[0].name}" is not.`,
      )
    if (start) problems.warn([...pathOf(target), 'start'], 'ugp3 draws the number of instances evenly.')
    return [unitOf(inner[0], formats, size)]
  }

  function ownSection(target: Section, outer: Formats): OutlineSection {
    const isSplit =
      target.kind === 'sequence' && !target.isRecursive && !(isUnit(target) && needsUnit(target))
    const { prologue, epilogue, inner } = isSplit ? split(target) : { inner: [target] }
    const formats = within(target, outer)
    const subSections = inner.flatMap((part) => subSectionsOf(part, formats, !isSplit))
    if (
      target.hideHollow &&
      subSections.some(({ body, macros }) => macros.length > 0 && body?.kind !== 'pool')
    )
      refuse(target, 'In ugp3 the fixed macros in the middle of it would keep it from being hollow.')
    return {
      id: idOf(isSplit ? target.name : `${target.name}_section`),
      prologue,
      epilogue,
      formats,
      hides: target.hideHollow,
      subSections,
    }
  }

  const isWhole =
    root.kind !== 'sequence' || root.isRecursive || root.hideHollow || (isUnit(root) && needsUnit(root))
  const { prologue, epilogue, inner } = isWhole ? { inner: [root] } : split(root)
  const formats = within(root, library)
  const sections: OutlineSection[] = []
  let shared: OutlineSection | undefined
  for (const target of inner) {
    const isFramed = target.kind === 'sequence' && !isUnit(target)
    if (target.kind !== 'macro' && (target.hideHollow || isFramed)) {
      sections.push(ownSection(target, formats))
      shared = undefined
      continue
    }
    if (!shared) sections.push((shared = { id: idOf('section'), formats, hides: false, subSections: [] }))
    shared.subSections.push(...subSectionsOf(target, formats))
  }
  return { prologue, epilogue, formats, sections }
}
