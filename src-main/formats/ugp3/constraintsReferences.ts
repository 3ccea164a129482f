// ugp3's labels. What they become depends on where they stand, and decides which empty prologues stay.
import type { Fields } from '#shared/editing/document.ts'
import type { Framed, Source, SourceMacro, SubSection } from './constraintsSource.ts'
import { typeOf } from './constraintsValues.ts'
import type { XmlElement } from './xml.ts'

export type End = 'prologue' | 'epilogue'

export const isInner = (item: XmlElement): boolean =>
  /^inner(Forward|Backward|Generic)Label$/.test(typeOf(item))
export const isOuter = (item: XmlElement): boolean => typeOf(item) === 'outerLabel'

export const itemsOf = (macro: SourceMacro | undefined): XmlElement[] =>
  (macro?.expression ?? []).flatMap((part) => (typeof part === 'string' ? [] : part.item))

export const hasText = (macro: SourceMacro | undefined): boolean =>
  macro?.expression.some((part) => part !== '') ?? false

function reachOf(item: XmlElement): Record<'forward' | 'backward' | 'self' | End, boolean> {
  const [forward, backward] = [typeOf(item) !== 'innerBackwardLabel', typeOf(item) !== 'innerForwardLabel']
  return {
    forward,
    backward,
    self: item.boolean('itself', false),
    prologue: backward && item.boolean('prologue', false),
    epilogue: forward && item.boolean('epilogue', false),
  }
}

export class References {
  private readonly all: SubSection[]
  private readonly named = new Set<Framed>()

  /** `macrosOf` gives the macros that will be in the library. */
  constructor(source: Source, macrosOf: (subSection: SubSection) => (SourceMacro | undefined)[]) {
    this.all = source.sections.flatMap(({ subSections }) => subSections)
    for (const item of this.all.flatMap(macrosOf).flatMap(itemsOf).filter(isOuter))
      for (const target of this.targetsOf(item)) this.named.add(target)
  }

  isNamed(subSection: SubSection): boolean {
    return this.named.has(subSection)
  }

  /** An empty prologue or epilogue is only worth a node if it can carry a label. */
  keeps(subSection: SubSection, end: End): boolean {
    const { prologue, epilogue, macros } = subSection
    if (hasText(subSection[end]) || (end === 'prologue' && this.isNamed(subSection))) return true
    return [prologue, epilogue, ...macros]
      .flatMap(itemsOf)
      .some((item) => isInner(item) && reachOf(item)[end])
  }

  /** The subsections of an outer label that can take a reference. */
  targetsOf(item: XmlElement): SubSection[] {
    const targets = item.children('ref').map((reference) => {
      const [section, id] = [reference.string('section'), reference.string('subSection')]
      const target = this.all.find((subSection) => subSection.section === section && subSection.id === id)
      if (!target) throw reference.error(`there is no subSection "${id}" in a section "${section}".`)
      return target
    })
    return [...new Set(targets)].filter(({ maxReferences, occurs }) => maxReferences > 0 && occurs[1] > 0)
  }

  /** The macros stand in a pool of their own, a frame below the prologue and the epilogue. */
  localRef(item: XmlElement, subSection: SubSection, isInPool: boolean): Fields {
    const { forward, backward, self, prologue, epilogue } = reachOf(item)
    const seesEnds = !isInPool || prologue || epilogue
    return {
      type: 'localRef',
      ...(!forward && { forward }),
      ...(!backward && { backward }),
      ...(self && { self }),
      ...(seesEnds && isInPool && { framesUp: 1 }),
      ...(seesEnds && backward && !prologue && this.keeps(subSection, 'prologue') && { first: false }),
      ...(seesEnds && forward && !epilogue && this.keeps(subSection, 'epilogue') && { last: false }),
    }
  }
}
