import { compileLibrary } from '#engine/representations/library/compile.ts'
import type {
  Formats,
  InstanceSlot,
  Library,
  Macro,
  Section,
  Slot,
} from '#engine/representations/library/model.ts'
import { librarySchema, type LibrarySettings } from '#engine/representations/library/schema.ts'
import { fieldsOf, freeName, valueAt, type Fields } from '#shared/editing/document.ts'
import { formatPath, InputError, isError, Problems, type Path, type Problem } from '#shared/problems.ts'
import { innerLabel, valueItem, type XmlItem } from './constraintsItems.ts'
import {
  outlineOf,
  pathOf,
  within,
  type Ends,
  type Outline,
  type OutlineSection,
  type OutlineSubSection,
} from './constraintsOutline.ts'
import { LARGEST_COUNT } from './xml.ts'
import { element, escapeXml } from './xmlWriter.ts'

export interface ExportedConstraints {
  xml: string
  /** What ugp3 will do differently. */
  notes: string[]
}

/** A valid project's representation as a ugp3 constraints file. Throws an `InputError` that lists all that cannot be said there. */
export function exportConstraints(name: string, representation: Fields): ExportedConstraints {
  const settings =
    representation.kind === 'library' ? librarySchema.safeParse(representation).data : undefined
  if (representation.kind === 'library' && !settings)
    throw new InputError("ugp3 cannot express a plug-in's parameter types.")
  const library = settings && compileLibrary(settings, new Problems())
  if (!library) throw new InputError('Only a library can be exported as ugp3 constraints.')
  const problems = new Problems()
  const xml = new ConstraintsWriter(library, settings, problems).write(name)
  const linesOf = (list: Problem[]): string[] => [
    ...new Set(list.map(({ path, message }) => `${formatPath(path)}: ${message}`)),
  ]
  if (problems.hasErrors)
    throw new InputError(
      ['ugp3 cannot express this library:', ...linesOf(problems.list.filter(isError))].join('\n'),
    )
  return { xml, notes: linesOf(problems.list) }
}

const countOf = (count: number): number | string => (count >= LARGEST_COUNT ? 'infinity' : count)

class ConstraintsWriter {
  private readonly library: Library
  private readonly settings: LibrarySettings
  private readonly problems: Problems
  private readonly outline: Outline
  /** By what they say, so that a parameter printed in two formats becomes two types. */
  private readonly definitions = new Map<string, { name: string; item: XmlItem }>()

  constructor(library: Library, settings: LibrarySettings, problems: Problems) {
    this.library = library
    this.settings = settings
    this.problems = problems
    this.outline = outlineOf(library, problems)
  }

  write(name: string): string {
    const { outline, library } = this
    this.checkLimits()
    const ends = this.ends(outline, 'global', library)
    const sections = outline.sections.flatMap((section) => this.section(section))
    const definitions = [...this.definitions.values()].flatMap(({ name, item }) =>
      element('item', { name, ...item.attributes }, item.content),
    )
    const lines = element(
      'constraints',
      { id: name, xmlns: 'http://www.cad.polito.it/ugp3/schemas/constraints' },
      [
        ...(definitions.length > 0 ? element('typeDefinitions', {}, definitions) : []),
        ...element('commentFormat', {}, '<value/>'),
        ...this.formats(library, undefined, ['representation']),
        ...element('uniqueTagFormat', {}, '<value/>'),
        ...ends,
        ...element('sections', {}, sections),
      ],
    )
    return ['<?xml version="1.0" encoding="utf-8"?>', ...lines, ''].join('\n')
  }

  private checkLimits(): void {
    const { library, problems, outline } = this
    for (const { rules } of [library, ...library.sections, ...library.macros])
      for (const { path } of rules) problems.error(path, 'ugp3 has no rules.')
    for (const section of library.sections) {
      if (section.instances.min > 0 || section.instances.max < Infinity)
        problems.error(
          [...pathOf(section), 'instances'],
          'ugp3 only bounds instances by the size of the pool that holds them.',
        )
    }
    for (const macro of library.macros) {
      if (macro.properties.size > 0)
        problems.warn([...pathOf(macro), 'properties'], 'ugp3 has no properties, so these are left out.')
      for (const { kind, path } of macro.slots)
        if (kind === 'call')
          problems.error(
            path,
            'ugp3 creates no instance on demand. An instanceRef names one that stands in place.',
          )
    }
    const most = outline.sections
      .flatMap(({ subSections }) => subSections)
      .reduce((total, { occurs, body }) => total + occurs.max * (body?.size.max ?? 1), 0)
    if (most > library.maxNodes) problems.warn(['representation', 'maxNodes'], 'ugp3 has no such limit.')
  }

  /** Those that differ from the ones around. */
  private formats(own: Formats, outer: Formats | undefined, path: Path): string[] {
    return (['identifier', 'label'] as const).flatMap((name) => {
      if (own[name] === outer?.[name]) return []
      const { pieces } = own[name]
      const holes = pieces.filter((piece) => typeof piece !== 'string')
      if (holes.length > 1 || holes.some(({ spec }) => spec !== ''))
        this.problems.error(path, `ugp3's ${name} has one hole at most, with no format.`)
      else if (name === 'label' && typeof pieces.at(-1) === 'object')
        this.problems.error(path, "ugp3 leaves a label's name out unless some text follows it.")
      const text = pieces.map((piece) => (typeof piece === 'string' ? escapeXml(piece) : '<value/>')).join('')
      return element(`${name}Format`, {}, holes.length > 0 ? text : `${text}<value/>`)
    })
  }

  private ends(owner: Ends, id: string, outer: Formats, place?: OutlineSubSection): string[] {
    return (['prologue', 'epilogue'] as const).flatMap((end) => {
      const macro = owner[end]
      const content = macro && [
        ...this.formats(within(macro, owner.formats), outer, pathOf(macro)),
        ...this.macro(macro, place, false),
      ]
      return element(end, { id: `${id}_${end}` }, content)
    })
  }

  private section(section: OutlineSection): string[] {
    const { id, hides, subSections } = section
    return element('section', { id, prologueEpilogueCompulsory: !hides }, [
      ...this.ends(section, id, this.library),
      ...element(
        'subSections',
        {},
        subSections.flatMap((subSection) => this.subSection(subSection)),
      ),
    ])
  }

  private subSection(place: OutlineSubSection): string[] {
    const { id, unit, body, occurs, formats, bodyFormats } = place
    const { min, max } = body?.size ?? { min: place.macros.length, max: place.macros.length }
    const { mean, deviation } = body?.start ?? { mean: (min + max) / 2, deviation: max - min }
    if (body && !body.start && min < max)
      this.problems.warn(
        pathOf(body),
        'ugp3 draws its first size from a wide normal distribution, not evenly.',
      )
    const macros = place.macros.flatMap(({ target, weight }, index, all) => {
      const macro = target as Macro
      const isRepeat = all.findIndex((other) => other.target === target) < index
      return element(
        'macro',
        {
          id: isRepeat ? `${macro.name}_${index + 1}` : macro.name,
          weight: weight === 1 ? undefined : weight,
        },
        [
          ...this.formats(within(macro, bodyFormats), formats, pathOf(macro)),
          ...this.macro(macro, place, true),
        ],
      )
    })
    const isNamed = this.library.macros.some(({ slots }) =>
      slots.some((slot) => slot.kind === 'instance' && slot.sections.includes(unit as Section)),
    )
    const references =
      isNamed && unit
        ? { maxReferences: countOf(unit.maxReferences), expand: unit.expand || undefined }
        : { maxReferences: 0 }
    const averageOccurs = Math.min(max, Math.max(min, Math.round(mean)))
    return element(
      'subSection',
      { id, minOccurs: occurs.min, maxOccurs: countOf(occurs.max), ...references },
      [
        ...this.formats(formats, this.library, unit ? pathOf(unit) : ['representation']),
        ...this.ends(place, id, formats, place),
        ...element(
          'macros',
          { minOccurs: min, maxOccurs: countOf(max), averageOccurs, sigma: deviation },
          macros,
        ),
      ],
    )
  }

  private macro(macro: Macro, place: OutlineSubSection | undefined, isDrawn: boolean): string[] {
    const { pieces, slots } = macro
    const holes = pieces.filter((piece) => typeof piece !== 'string')
    const items = slots.flatMap((slot, index) => {
      const [spec, ...others] = new Set(holes.filter((hole) => hole.slot === index).map((hole) => hole.spec))
      if (others.length > 0)
        this.problems.error(pathOf(macro), `ugp3 cannot print {${slot.name}} in two formats.`)
      if (spec === undefined)
        this.problems.warn(pathOf(macro), `{${slot.name}} is never printed, and is left out.`)
      const item =
        spec !== undefined && this.problems.attempt(slot.path, () => this.item(slot, spec, place, isDrawn))
      if (!item) return []
      if (item.remark) this.problems.warn(slot.path, item.remark)
      // A type definition would lose initNull.
      const isDefined = slot.kind === 'value' && slot.path[1] === 'parameters' && !item.attributes.initNull
      return isDefined
        ? element('item', {
            name: slot.name,
            type: 'definedType',
            ref: this.define(String(slot.path[2]), item),
          })
        : element('item', { name: slot.name, ...item.attributes }, item.content)
    })
    const text = pieces.map((piece) =>
      typeof piece === 'string' ? escapeXml(piece) : element('param', { ref: slots[piece.slot].name }),
    )
    return [
      ...element('expression', {}, text.join('')),
      ...(items.length > 0 ? element('parameters', {}, items) : []),
    ]
  }

  private define(wanted: string, item: XmlItem): string {
    const key = JSON.stringify([wanted, item])
    const taken = [...this.definitions.values()].map(({ name }) => name)
    const definition = this.definitions.get(key) ?? { name: freeName(wanted, taken), item }
    this.definitions.set(key, definition)
    return definition.name
  }

  private item(
    slot: Slot,
    spec: string,
    place: OutlineSubSection | undefined,
    isDrawn: boolean,
  ): XmlItem | undefined {
    if (slot.kind === 'value')
      return valueItem(fieldsOf(valueAt(this.settings, slot.path.slice(1))), slot.domain, spec)
    if (slot.kind === 'call') return undefined
    if (spec !== '') throw new InputError(`ugp3 cannot print a name in the format "${spec}".`)
    if (slot.kind === 'local') return innerLabel(slot, place, isDrawn, place?.unit === this.library.root)
    if (slot.kind === 'instance') return this.outerLabel(slot, place)
    if (slot.of === 'path' || slot.of === 'tag')
      throw new InputError(`ugp3 can print a node's name or a freshName, but no ${slot.of}.`)
    return { attributes: { type: slot.of === 'node' ? 'selfRef' : 'uniqueTag' } }
  }

  private outerLabel({ sections }: InstanceSlot, place: OutlineSubSection | undefined): XmlItem {
    if (!place) throw new InputError("ugp3's labels do not work in the prologue or epilogue of a section.")
    const content = sections.flatMap((target) => {
      const references = this.outline.sections.flatMap(({ id, subSections }) =>
        subSections
          .filter(({ unit }) => unit === target)
          .flatMap((subSection) => {
            if (target.expand && !subSections.includes(place))
              throw new InputError(`ugp3 only expands "${target.name}" within its own section.`)
            return element('ref', { section: id, subSection: subSection.id })
          }),
      )
      if (references.length > 0) return references
      throw new InputError(
        `ugp3's outer labels name macros drawn between a prologue and an epilogue, which "${target.name}" is not.`,
      )
    })
    return { attributes: { type: 'outerLabel' }, content }
  }
}
