// A ugp3 library as the settings of one of ours. A level that would only hold the next one is left out.
import type { Fields } from '#shared/editing/document.ts'
import { BUILT_IN_NAMES } from '#shared/editing/names.ts'
import { LIMITS } from '#shared/limits.ts'
import { escapeBraces } from '#shared/template/parse.ts'
import type { Notes } from './constraintsNotes.ts'
import { hasText, isInner, isOuter, itemsOf, References, type End } from './constraintsReferences.ts'
import type {
  Formats,
  Framed,
  Parameter,
  Source,
  SourceMacro,
  SourceSection,
  SubSection,
} from './constraintsSource.ts'
import { convertValue, typeOf, type Converted } from './constraintsValues.ts'
import { LARGEST_COUNT, type XmlElement } from './xml.ts'

const USUAL_MAX_NODES = 10_000
/** What a new individual has at most, where ugp3 would draw up to two thousand million. */
const UNBOUNDED_INSTANCES = 10

type Item = { macro: string; weight?: number } | { section: string }

/** Hands out names that holes and formulas can use, each once. */
class Names {
  private readonly taken: Set<string>

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set([...reserved, '__proto__'])
  }

  /** The first of the wishes that is free, or else the last with a number. */
  take(...wishes: string[]): string {
    const tidy = wishes.map((wish) => wish.replace(/[^\p{L}\p{N}_]+/gu, '_').replace(/^(?=\p{N}|$)/u, '_'))
    let name = tidy.find((wish) => !this.taken.has(wish))
    for (let count = 2; name === undefined || this.taken.has(name); count++) name = `${tidy.at(-1)}_${count}`
    this.taken.add(name)
    return name
  }
}

export class LibraryBuilder {
  /** The element that each section, macro and parameter comes from. */
  readonly origins = new Map<string, XmlElement>()
  private readonly source: Source
  private readonly notes: Notes
  private readonly references: References
  private readonly entries: Record<'parameters' | 'macros' | 'sections', Record<string, Fields>> = {
    parameters: {},
    macros: {},
    sections: {},
  }
  private readonly names = new Names(['main', ...BUILT_IN_NAMES])
  private readonly parameterNames = new Names()
  private readonly subSectionNames = new Map<SubSection, string>()
  private readonly shared = new Map<XmlElement, Map<string, string>>()

  constructor(source: Source, notes: Notes) {
    this.source = source
    this.notes = notes
    this.references = new References(source, (subSection) =>
      subSection.occurs[1] > 0 ? [subSection.prologue, ...drawn(subSection), subSection.epilogue] : [],
    )
    for (const subSection of source.sections.flatMap(({ subSections }) => subSections)) {
      const { id, section } = subSection
      this.subSectionNames.set(subSection, this.names.take(id, `${section}_${id}`))
    }
  }

  build(): Fields {
    const { source, entries } = this
    entries.sections.main = {}
    const inner = source.sections.flatMap((section) => this.section(section))
    this.add('sections', 'main', source, { kind: 'sequence', items: this.framed(source, 'global', inner) })
    for (const definition of source.definitions) {
      if (this.shared.has(definition) || typeOf(definition) === 'definedType') continue
      this.notes.add(definition, `The type "${definition.string('name')}" was dropped: no macro uses it.`)
      definition.ignore()
    }
    const { identifier, label } = source.formats
    const maxNodes = this.maxNodes()
    return { kind: 'library', identifier, label, ...(maxNodes > USUAL_MAX_NODES && { maxNodes }), ...entries }
  }

  private add(
    group: keyof typeof this.entries,
    name: string,
    from: { element: XmlElement },
    settings: Fields,
  ): string {
    this.entries[group][name] = settings
    this.origins.set(`${group}.${name}`, from.element)
    return name
  }

  /** Room for the largest individual if there is one, and otherwise for ten times a large first draw. */
  private maxNodes(): number {
    const subSections = [...this.subSectionNames.keys()]
    const total = (nodesOf: (subSection: SubSection) => number): number =>
      subSections.reduce((sum, subSection) => sum + nodesOf(subSection), 2 + 2 * this.source.sections.length)
    // Growth stops at nine tenths of the limit.
    const largest = Math.ceil(total(({ occurs, size }) => occurs[1] * (size[1] + 2)) / 0.9) + 1
    if (largest <= LIMITS.libraryNodes) return largest
    const usual = total(
      ({ occurs: [min, max], mean, deviation }) =>
        (max < LARGEST_COUNT ? max : min + UNBOUNDED_INSTANCES) * (mean + deviation + 2),
    )
    const limit = Math.min(LIMITS.libraryNodes, Math.max(USUAL_MAX_NODES, Math.ceil(10 * usual)))
    this.notes.add(
      this.source.element,
      `An individual may have at most ${limit} nodes. maxNodes sets that limit.`,
    )
    return limit
  }

  private section(section: SourceSection): Item[] {
    const { id, subSections, isCompulsory, prologue, epilogue } = section
    const present = subSections.filter((subSection) => {
      if (subSection.occurs[1] === 0) this.drop(subSection, 'maxOccurs is 0')
      return subSection.occurs[1] > 0
    })
    if (present.slice(0, -1).some(({ occurs }) => occurs[1] > 1 || occurs[0] === 0))
      this.notes.add(
        section.element,
        `Instances in "${id}" stay in the order of their subSections. ugp3 puts one that is added later at the end.`,
      )
    const inner = present.flatMap((subSection) => this.instances(subSection))
    const hasFraming = [section, ...present].some((part) => hasText(part.prologue) || hasText(part.epilogue))
    const hides =
      !isCompulsory && hasFraming && present.every(({ occurs, size }) => occurs[0] * size[0] === 0)
    if (!hides && !hasText(prologue) && !hasText(epilogue)) return inner
    const name = this.names.take(id, `${id}_section`)
    const items = this.framed(section, name, inner)
    return [
      {
        section: this.add('sections', name, section, {
          kind: 'sequence',
          items,
          ...(hides && { hideHollow: true }),
        }),
      },
    ]
  }

  private instances(subSection: SubSection): Item[] {
    const { occurs, element } = subSection
    const item = { section: this.subSection(subSection) }
    if (occurs[0] === 1 && occurs[1] === 1) return [item]
    const isUnbounded = occurs[1] >= LARGEST_COUNT
    if (isUnbounded)
      this.notes.add(
        element,
        `"${subSection.id}" has no maxOccurs to draw up to, so new individuals get a few more instances than minOccurs.`,
      )
    const start = isUnbounded && { start: { mean: occurs[0], deviation: UNBOUNDED_INSTANCES / 2 } }
    const settings = { kind: 'pool', size: occurs, ...start, items: [item] }
    return [{ section: this.add('sections', this.names.take(`${item.section}_list`), subSection, settings) }]
  }

  private subSection(subSection: SubSection): string {
    const { size, mean, deviation, maxReferences, expand, formats } = subSection
    const name = this.subSectionNames.get(subSection) as string
    this.entries.sections[name] = {}
    const own = {
      ...(this.references.isNamed(subSection) && {
        ...(maxReferences < LARGEST_COUNT && { maxReferences }),
        ...(expand && { expand }),
      }),
      ...overrides(formats, this.source.formats),
    }
    const items = subSection.macros.flatMap((macro): Item[] => {
      const { id, weight } = macro
      const isStranded = itemsOf(macro).some(
        (item) => isOuter(item) && this.references.targetsOf(item).length === 0,
      )
      if (!drawn(subSection).includes(macro)) return this.drop(macro, 'it can never be drawn')
      if (isStranded) return this.drop(macro, 'no subSection that its outerLabel names takes references')
      return [
        {
          macro: this.macro(macro, this.names.take(id, `${name}_${id}`), subSection),
          ...(weight !== 1 && { weight }),
        },
      ]
    })
    const start = size[0] < size[1] && { start: { mean, deviation } }
    const pool = items.length > 0 || size[0] > 0 ? { kind: 'pool', size, ...start, items } : undefined
    const isBare =
      !this.references.keeps(subSection, 'prologue') && !this.references.keeps(subSection, 'epilogue')
    if (pool && isBare) return this.add('sections', name, subSection, { ...pool, ...own })
    const body = pool
      ? [{ section: this.add('sections', this.names.take(`${name}_body`), subSection, pool) }]
      : []
    return this.add('sections', name, subSection, {
      kind: 'sequence',
      items: this.framed(subSection, name, body, subSection),
      ...own,
    })
  }

  private drop({ element, id }: Framed, why: string): [] {
    this.notes.add(element, `The ${element.name} "${id}" was dropped: ${why}.`)
    element.ignore()
    return []
  }

  /** Prologues' ids are mostly the same everywhere, so they are named for their owners. */
  private framed(owner: Framed, name: string, inner: Item[], subSection?: SubSection): Item[] {
    const itemAt = (end: End): Item[] => {
      if (subSection ? !this.references.keeps(subSection, end) : !hasText(owner[end])) return []
      const macro = owner[end] ?? { ...owner, expression: [], weight: 1 }
      return [{ macro: this.macro(macro, this.names.take(`${name}_${end}`), subSection) }]
    }
    return [...itemAt('prologue'), ...inner, ...itemAt('epilogue')]
  }

  private macro(macro: SourceMacro, name: string, subSection?: SubSection): string {
    const holeNames = new Names()
    const parameters: Record<string, unknown> = {}
    const holes = new Map<Parameter, string>()
    const holeOf = (parameter: Parameter): string => {
      const { item, isDefined } = parameter
      const hole = holeNames.take(parameter.name)
      const { settings, spec } = this.parameter(item, macro, subSection)
      parameters[hole] = isDefined ? this.define(item, settings) : settings
      const [before, after] = typeOf(item) === 'uniqueTag' ? macro.formats.tag : ['', '']
      return `${before}{${hole}${spec ? `:${spec}` : ''}}${after}`
    }
    let text = ''
    for (const part of macro.expression) {
      if (typeof part !== 'string' && !holes.has(part)) holes.set(part, holeOf(part))
      text += typeof part === 'string' ? escapeBraces(part) : holes.get(part)
    }
    if (macro.element.name === 'macro' && name !== macro.id)
      this.notes.add(macro.element, `The macro "${macro.id}" is now called "${name}".`)
    const formats = overrides(macro.formats, (subSection ?? this.source).formats)
    return this.add('macros', name, macro, { text, ...(holes.size > 0 && { parameters }), ...formats })
  }

  private parameter(item: XmlElement, macro: SourceMacro, subSection?: SubSection): Converted {
    if (typeOf(item) === 'selfRef') return { settings: { type: 'information', of: 'node' } }
    if (typeOf(item) === 'uniqueTag') return { settings: { type: 'information', of: 'freshName' } }
    if (!isInner(item) && !isOuter(item)) return convertValue(item, this.notes)
    if (!subSection) throw macro.element.error(`an ${typeOf(item)} only works inside a subSection.`)
    if (isInner(item))
      return { settings: this.references.localRef(item, subSection, subSection.macros.includes(macro)) }
    const sections = this.references.targetsOf(item).map((target) => this.subSectionNames.get(target))
    if (sections.length === 0) throw item.error('no subSection that this outerLabel names takes references.')
    return { settings: { type: 'instanceRef', sections } }
  }

  /** A label's type may come out differently from place to place, and then there is a parameter for each. */
  private define(item: XmlElement, { drawZeros, ...settings }: Fields): string {
    if (drawZeros)
      this.notes.add(item, 'initNull was dropped: in ugp3 it has no effect on a type definition.')
    const variants = this.shared.get(item) ?? new Map<string, string>()
    const key = JSON.stringify(settings)
    const name = variants.get(key) ?? this.parameterNames.take(item.string('name'))
    this.shared.set(item, variants.set(key, name))
    return this.add('parameters', name, { element: item }, settings)
  }
}

const drawn = ({ macros, size }: SubSection): SourceMacro[] =>
  macros.filter(({ weight }) => weight > 0 && size[1] > 0)

function overrides({ identifier, label }: Formats, outer: Formats): Fields {
  return { ...(identifier !== outer.identifier && { identifier }), ...(label !== outer.label && { label }) }
}
