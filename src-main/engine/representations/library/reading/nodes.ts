// Reading one node: its label, if it has one, and its macro's text.
import { listedReader, type Reader, type Reading } from '../../../parameters/reading.ts'
import { explore } from '../../../explore.ts'
import { Random } from '../../../random.ts'
import type { Library, Macro, Section } from '../model.ts'
import { ruleViolation } from '../rules.ts'
import { Node } from '../tree.ts'
import type { Leaf } from './grammar.ts'
import type { Source } from './source.ts'
import { countReader, Name, nameReader, padded, readTemplate, type Hole } from './templates.ts'

const DRAWS_FOR_UNPRINTED = 50

export interface NodeReading {
  /** Null for a label that shows no name. */
  label: Name | null | undefined
  /** Where its own text starts and ends. */
  start: number
  end: number
  /** For each slot, a domain's value, a `Name`, a path, or nothing for a reference that is not printed. */
  values: unknown[]
}

/** Where an expanded instance that starts at `at` can end. */
export type Expansions = (section: Section, nesting: number, at: number) => Iterable<number>

export class NodeReader {
  private readonly library: Library
  private readonly source: Source
  private readonly takesAnyName: boolean
  private readonly expansions: Expansions
  private readonly readers = new Map<Leaf, Map<Hole, Reader>>()
  private readonly random = new Random(0)

  constructor(library: Library, source: Source, takesAnyName: boolean, expansions: Expansions) {
    this.library = library
    this.source = source
    this.takesAnyName = takesAnyName
    this.expansions = expansions
  }

  read(leaf: Leaf, at: number): NodeReading[] {
    const { macro, isHidden } = leaf
    const holes = isHidden ? [] : macro.pieces.filter((piece) => typeof piece !== 'string')
    const isThorough = macro.rules.length > 0 || new Set(holes.map(({ slot }) => slot)).size < holes.length
    const found: NodeReading[] = []
    for (const { value: label, end: start } of [{ value: undefined, end: at }, ...this.labels(leaf, at)]) {
      const readerOf = (hole: Hole): Reader => this.readerOf(leaf, hole)
      for (const { value, end } of readTemplate(
        this.source,
        isHidden ? [] : macro.pieces,
        start,
        readerOf,
        isThorough,
      )) {
        const values = this.valuesOf(macro, holes, value, start, end)
        if (values) found.push({ label, start, end, values })
      }
    }
    return found
  }

  private labels(leaf: Leaf, at: number): Reading<Name | null>[] {
    const { source } = this
    if (leaf.isHidden || !this.library.macros.some(hasReference)) return []
    const { isNoting } = source
    source.isNoting = false
    const readings = [...readTemplate(source, leaf.label.pieces, at, (hole) => this.readerOf(leaf, hole))]
    source.isNoting = isNoting
    return readings.flatMap(({ value, end }) => {
      const names = value as Name[]
      return end > at && names.every(({ key }) => key === names[0].key)
        ? { value: names[0] ?? null, end }
        : []
    })
  }

  /** Nothing if a slot's holes disagree, or a rule of the macro fails. */
  private valuesOf(
    macro: Macro,
    holes: Hole[],
    read: unknown[],
    start: number,
    end: number,
  ): unknown[] | undefined {
    const values: unknown[] = []
    for (const [index, slot] of macro.slots.entries()) {
      const own = holes.flatMap((hole, place) => (hole.slot === index ? { hole, value: read[place] } : []))
      // Formats may round, so the value is whichever reading explains the others.
      const agreed = own.find(({ value }) =>
        own.every((other) =>
          value instanceof Name
            ? value.key === (other.value as Name).key
            : value === other.value || other.hole.print(value) === other.hole.print(other.value),
        ),
      )
      values.push(agreed?.value)
      if (own.length === 0 || agreed) continue
      this.source.refuse(start, end, `has different values for {${slot.name}} of "${macro.name}"`)
      return undefined
    }
    const isUnprinted = macro.slots.map(({ kind }, index) => kind === 'value' && values[index] === undefined)
    for (let draws = isUnprinted.includes(true) ? DRAWS_FOR_UNPRINTED : 1; ;) {
      macro.slots.forEach((slot, index) => {
        if (slot.kind === 'value' && isUnprinted[index]) values[index] = slot.domain.draw(this.random)
      })
      const broken = macro.rules.find((rule) => ruleViolation(rule, new Node(macro, values)) > 0)
      if (!broken) return values
      if (--draws > 0) continue
      this.source.refuse(start, end, `breaks the rule "${broken.source}" of "${macro.name}"`)
      return undefined
    }
  }

  private readerOf(leaf: Leaf, hole: Hole): Reader {
    let readers = this.readers.get(leaf)
    if (!readers) this.readers.set(leaf, (readers = new Map()))
    let reader = readers.get(hole)
    if (!reader) readers.set(hole, (reader = this.newReader(leaf, hole)))
    return reader
  }

  private newReader({ macro, identifier, nesting }: Leaf, hole: Hole): Reader {
    const { source } = this
    const names = nameReader(source, identifier, this.takesAnyName)
    const slot = macro.pieces.includes(hole) ? macro.slots[hole.slot] : undefined
    if (slot?.kind === 'value') return slot.domain.reader(hole.spec)
    if (slot?.kind === 'information' && slot.of === 'tag') return countReader(hole.spec)
    if (slot?.kind === 'information' && slot.of === 'path') return padded(pathReader(this.library), hole.spec)
    if (slot?.kind !== 'instance' || !slot.sections.some(({ expand }) => expand))
      return padded(names, hole.spec)
    const { expansions } = this
    const either: Reader<Name> = {
      expected: `an instance of "${slot.sections[0].name}"`,
      *read(text, at, canEnd) {
        if (slot.sections.some(({ expand }) => !expand)) yield* names.read(text, at, canEnd)
        for (const section of slot.sections.filter(({ expand }) => expand)) {
          for (const end of expansions(section, nesting + 1, at)) {
            const written = text.content.slice(at, end)
            if (canEnd(end))
              yield { value: new Name(written, text.isExact ? written : written.trim(), true), end }
          }
        }
      },
    }
    return padded(either, hole.spec)
  }
}

export const hasReference = ({ slots }: Macro): boolean =>
  slots.some(({ kind }) => kind !== 'value' && kind !== 'information')

function pathReader({ sections }: Library): Reader<string> {
  const names = sections.map(({ name }) => name)
  const step = listedReader(names)
  return {
    expected: 'a path of sections',
    read(text, start) {
      type Path = Reading<string> & { isDone?: boolean }
      function* successors({ value, end }: Path): Generator<Path> {
        const at = value ? text.match('/', end) : end
        for (const next of at < 0 ? [] : step.read(text, at, () => true))
          yield { value: value ? `${value}/${names[next.value]}` : names[next.value], end: next.end }
        if (value) yield { value, end, isDone: true }
      }
      return explore<Path>({ value: '', end: start }, successors, ({ isDone }) => isDone === true)
    },
  }
}
