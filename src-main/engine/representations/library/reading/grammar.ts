// A library as a grammar. What a section prints depends on where it stands, so it has a rule for each setting.
import type { Formats, Library, Macro, Range, Section } from '../model.ts'

export interface Setting extends Formats {
  /** Inside a hollow instance, which prints nothing. */
  isHidden: boolean
  /** How many expanded references are around it. */
  nesting: number
}

export interface Leaf extends Setting {
  id: number
  macro: Macro
}

export interface Rule {
  id: number
  /** Absent for the whole text, which is the root's chain and then the called ones. */
  section?: Section
  size: Range
  isHidden: boolean
  /** What may come after so many children. */
  options(count: number): readonly Term[]
}

export type Term = Leaf | Rule

export const isLeaf = (term: Term): term is Leaf => 'macro' in term

export const isNameless = ({ pieces }: Formats['label']): boolean =>
  pieces.every((piece) => typeof piece === 'string')

export class Grammar {
  readonly whole: Rule
  /** Whether a reference may name a node whose label does not show that name. */
  readonly hasUnseenNames: boolean
  /** The sections whose first nodes references can name from afar. */
  readonly entered = new Set<Section>()
  private readonly library: Library
  private readonly terms = new Map<string, Term>()
  private readonly numbers = new Map<object, number>()

  constructor(library: Library) {
    const { macros, sections, root } = library
    this.library = library
    const slots = macros.flatMap((macro) => macro.slots)
    const called = [...new Set(slots.flatMap((slot) => (slot.kind === 'call' ? slot.section : [])))]
    for (const section of [
      ...called,
      ...slots.flatMap((slot) => (slot.kind === 'instance' ? slot.sections : [])),
    ])
      this.entered.add(section)
    const [first, further] = [[root], called].map((list) =>
      list.flatMap((section) => this.outermost(section, 0)),
    )
    this.whole = {
      id: 0,
      size: { min: 1, max: called.length > 0 ? Infinity : 1 },
      isHidden: false,
      options: (count) => (count === 0 ? first : further),
    }
    this.hasUnseenNames = [library, ...sections, ...macros].some(({ label }) => label && isNameless(label))
  }

  /** The ways in which an instance can print inside a reference, wherever it stands. */
  expanded(section: Section, nesting: number): Term[] {
    const around = [section]
    for (const inner of around)
      around.push(
        ...this.library.sections.filter(
          (outer) => !around.includes(outer) && outer.items.some(({ target }) => target === inner),
        ),
      )
    const { identifier, label } = this.library
    const identifiers = new Set([identifier, ...around.flatMap((outer) => outer.identifier ?? [])])
    const labels = new Set([label, ...around.flatMap((outer) => outer.label ?? [])])
    const settings = [...identifiers].flatMap((identifier) =>
      [...labels].map((label) => ({ identifier, label, nesting, isHidden: false })),
    )
    return [...new Set(settings.flatMap((setting) => this.termsOf(section, setting)))]
  }

  private outermost(section: Section, nesting: number): Term[] {
    const { identifier, label } = this.library
    return this.termsOf(section, { identifier, label, nesting, isHidden: false })
  }

  private termsOf(target: Macro | Section, outer: Setting): Term[] {
    const setting = {
      ...outer,
      identifier: target.identifier ?? outer.identifier,
      label: target.label ?? outer.label,
    }
    const mayHide = target.kind !== 'macro' && target.hideHollow && !outer.isHidden
    return [setting, ...(mayHide ? [{ ...setting, isHidden: true }] : [])].map((one) =>
      this.termOf(target, one),
    )
  }

  private termOf(target: Macro | Section, setting: Setting): Term {
    const { identifier, label, isHidden, nesting } = setting
    const key = [...[target, identifier, label].map((part) => this.numberOf(part)), isHidden, nesting].join()
    const id = this.terms.size + 1
    const term =
      this.terms.get(key) ??
      (target.kind === 'macro' ? { ...setting, id, macro: target } : this.ruleOf(id, target, setting))
    this.terms.set(key, term)
    return term
  }

  private ruleOf(id: number, section: Section, setting: Setting): Rule {
    const { kind, items, size } = section
    const { isHidden } = setting
    const known: Term[][] = []
    const optionsAt = (place: number): Term[] => {
      const targets = (kind === 'sequence' ? [items[place]] : items).map(({ target }) => target)
      return [...new Set(targets)]
        .filter((target) => !(isHidden && kind === 'pool' && target.kind === 'macro'))
        .flatMap((target) => this.termsOf(target, setting))
    }
    const options = (count: number): Term[] => {
      const place = kind === 'sequence' ? count : 0
      return (known[place] ??= optionsAt(place))
    }
    return { id, section, size, isHidden, options }
  }

  private numberOf(part: object): number {
    if (!this.numbers.has(part)) this.numbers.set(part, this.numbers.size)
    return this.numbers.get(part) as number
  }
}
