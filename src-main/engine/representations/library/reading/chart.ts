// Where each part of the grammar can end, from each place in the text. It is worked out only as far as
// it is asked for, longest first, and never twice. Recursion ends because every frame uses up a level.
import { LIMITS } from '#shared/limits.ts'
import type { Library } from '../model.ts'
import { isLeaf, type Grammar, type Leaf, type Rule, type Term } from './grammar.ts'
import { NodeReader, type NodeReading } from './nodes.ts'
import type { Source } from './source.ts'

/** A frame that is being read, and what must follow it. */
export interface Place {
  rule: Rule
  /** How many levels of frames may still open inside. */
  room: number
  parent?: Place
  /** How many children the parent has, this one included. */
  count: number
  /** It cannot end before here. */
  earliestEnd: number
  /** By state, whether the rest of the text can be read from there. */
  known: Map<number, boolean>
}

interface Step {
  count: number
  at: number
  ends: Iterator<number>
}

export class Chart {
  private readonly library: Library
  private readonly source: Source
  private readonly reader: NodeReader
  private readonly nodes: Map<number, NodeReading[]>[] = []
  private readonly frames: Map<number, { found: number[]; rest: Iterator<number> }>[] = []

  constructor(library: Library, grammar: Grammar, source: Source, takesAnyName: boolean) {
    this.library = library
    this.source = source
    const expanded = new Map<string, Term[]>()
    this.reader = new NodeReader(library, source, takesAnyName, (section, nesting, at) => {
      if (nesting > LIMITS.expansionDepth) return []
      const key = `${nesting} ${section.name}`
      if (!expanded.has(key)) expanded.set(key, grammar.expanded(section, nesting))
      return (expanded.get(key) as Term[]).flatMap((term) => [
        ...this.endsOf(term as Rule, at, library.maxDepth - 1),
      ])
    })
  }

  readingsOf(leaf: Leaf, at: number): NodeReading[] {
    const known = (this.nodes[leaf.id] ??= new Map())
    let readings = known.get(at)
    if (!readings) known.set(at, (readings = this.reader.read(leaf, at)))
    return readings
  }

  /** Whether the whole text fits the grammar, if this frame has `count` children at `at`. */
  canFinish(place: Place, count: number, at: number): boolean {
    const { rule, room, known } = place
    const answer = known.get(this.stateOf(rule, count, at))
    if (answer !== undefined) return answer
    const stack = [this.stepOf(rule, count, at, room)]
    while (stack.length > 0) {
      const top = stack[stack.length - 1]
      const { done, value: end } = top.ends.next()
      const isFinished = done
        ? this.canClose(place, top.count, top.at)
        : known.get(this.stateOf(rule, top.count + 1, end))
      if (isFinished) {
        for (const step of stack) known.set(this.stateOf(rule, step.count, step.at), true)
        return true
      }
      if (done) {
        known.set(this.stateOf(rule, top.count, top.at), false)
        stack.pop()
      } else if (isFinished === undefined) {
        stack.push(this.stepOf(rule, top.count + 1, end, room))
      }
    }
    return false
  }

  /** As `canFinish`, if the frame ends here. */
  canClose(place: Place, count: number, at: number): boolean {
    if (at < place.earliestEnd || !this.isEnough(place.rule, count, at)) return false
    if (place.parent) return this.canFinish(place.parent, place.count, at)
    if (at < this.source.content.length) this.source.expect(at, 'the end of the text')
    return at === this.source.content.length
  }

  private isEnough({ size, section }: Rule, count: number, at: number): boolean {
    if (count < size.min && count > 0 && section?.kind === 'pool' && at === this.source.content.length)
      this.source.remark(at, `The section "${section.name}" needs ${size.min} items, and has ${count}.`)
    return count >= size.min
  }

  /** Counts are alike once neither end of the size range can matter any more. */
  private stateOf({ size: { min, max } }: Rule, count: number, at: number): number {
    const { length } = this.source.content
    return (count > min && max - count > length - at ? min + 1 : count) * (length + 1) + at
  }

  private stepOf(rule: Rule, count: number, at: number, room: number): Step {
    this.source.spend()
    return { count, at, ends: this.childEnds(rule, count, at, room) }
  }

  /** A child that prints nothing is only read where the frame cannot do without it. */
  private *childEnds(rule: Rule, count: number, at: number, room: number): Generator<number> {
    const { source } = this
    const { size, section } = rule
    if (count >= size.max) {
      if (section?.kind === 'pool' && count > 1 && at < source.content.length)
        source.remark(at, `The section "${section.name}" is full, with ${count} items.`)
      return
    }
    for (const term of rule.options(count)) {
      if (!isLeaf(term) && room === 0) {
        if (section?.kind !== 'alternative' || !term.section?.isRecursive)
          source.remark(at, `No more frames fit within maxDepth (${this.library.maxDepth}).`)
        continue
      }
      const ends = isLeaf(term)
        ? this.readingsOf(term, at).map(({ end }) => end)
        : this.endsOf(term, at, room - 1)
      for (const end of ends) {
        source.spend()
        if (end > at || count < size.min) yield end
      }
    }
  }

  private *endsOf(rule: Rule, at: number, room: number): Generator<number> {
    const known = (this.frames[rule.id] ??= new Map())
    const key = at * this.library.maxDepth + room
    let ends = known.get(key)
    if (!ends) known.set(key, (ends = { found: [], rest: this.walk(rule, at, room) }))
    const { found, rest } = ends
    for (let index = 0; ; index++) {
      if (index === found.length) {
        const { done, value } = rest.next()
        if (done) return
        found.push(value)
      }
      yield found[index]
    }
  }

  private *walk(rule: Rule, start: number, room: number): Generator<number> {
    const [seen, given] = [new Set<number>(), new Set<number>()]
    const stack = [this.stepOf(rule, 0, start, room)]
    while (stack.length > 0) {
      const { count, at, ends } = stack[stack.length - 1]
      const { done, value: end } = ends.next()
      if (done) {
        stack.pop()
        if (given.has(at) || !this.isEnough(rule, count, at)) continue
        given.add(at)
        yield at
      } else if (!seen.has(this.stateOf(rule, count + 1, end))) {
        seen.add(this.stateOf(rule, count + 1, end))
        stack.push(this.stepOf(rule, count + 1, end, room))
      }
    }
  }
}
