// Builds the individual from left to right. The chart says which steps can lead to the end of the text, so
// the search only ever turns back for what a grammar cannot say: references, rules and instance ranges.
import { explore } from '../../../explore.ts'
import { Random } from '../../../random.ts'
import { LibraryGenome } from '../genome.ts'
import type { Library } from '../model.ts'
import { Frame } from '../tree.ts'
import { Chart, type Place } from './chart.ts'
import { isLeaf, type Grammar, type Leaf, type Rule } from './grammar.ts'
import { Linker } from './link.ts'
import { hasReference, type NodeReading } from './nodes.ts'
import type { Source } from './source.ts'
import { Transcript, type Fault } from './transcript.ts'

interface State {
  at: number
  place: Place
  /** Absent between chains. */
  frame?: Frame
  count: number
  /** The state in which the frame was opened. */
  outer?: State
  /** A hash of all that can matter later, and how many such things there have been. */
  facts: number
  events: number
  isDone?: boolean
}

function mix(...numbers: number[]): number {
  return numbers.reduce((hash, number) => Math.imul(hash ^ (hash >>> 15) ^ number, 0x9e3779b1) + 1, 0)
}

export class Search {
  /** The fault that was met furthest into the text. */
  fault: Fault | undefined
  private faultReach = -1
  private readonly library: Library
  private readonly grammar: Grammar
  private readonly source: Source
  private readonly keepsOrder: boolean
  private readonly chart: Chart
  private readonly transcript: Transcript
  private readonly hasRules: boolean
  private movesLeft = 0
  private shuffler: Random | undefined
  private readonly visited = new Set<string>()

  /** Unless `isHandWritten`, names and the order of chains are as the library prints them. */
  constructor(library: Library, grammar: Grammar, source: Source, isHandWritten: boolean) {
    this.library = library
    this.grammar = grammar
    this.source = source
    this.keepsOrder = !isHandWritten
    this.chart = new Chart(library, grammar, source, isHandWritten)
    this.transcript = new Transcript(library, grammar.hasUnseenNames, this.keepsOrder)
    this.hasRules = [library, ...library.sections].some(({ rules }) => rules.length > 0)
  }

  /** Whether the text has the library's form, which must be asked first. */
  fits(): boolean {
    return this.chart.canFinish(this.top(), 0, 0)
  }

  /** An early wrong turn can cost any amount of time, so a long search starts again with its moves in another order. */
  run(): LibraryGenome | undefined {
    const start: State = { at: 0, place: this.top(), count: 0, facts: 0, events: 0 }
    for (let allowed = 500 + 4 * this.source.content.length; ; allowed *= 1.1) {
      this.movesLeft = allowed
      this.visited.clear()
      const endings = explore(
        start,
        (state) => this.moves(state),
        ({ isDone }) => isDone === true,
      )
      for (const { at } of endings) {
        const result = new Linker(this.library, this.source, this.transcript).link(this.keepsOrder)
        if (result instanceof LibraryGenome) return result
        this.passes(result, at + 1)
      }
      if (this.movesLeft > 0) return undefined
      this.shuffler ??= new Random(0)
    }
  }

  private top(): Place {
    return {
      rule: this.grammar.whole,
      room: this.library.maxDepth,
      count: 0,
      earliestEnd: 0,
      known: new Map(),
    }
  }

  private passes(fault: Fault | undefined, reach: number): boolean {
    if (fault && reach > this.faultReach) [this.fault, this.faultReach] = [fault, reach]
    return !fault
  }

  private *moves(state: State): Generator<State> {
    const { transcript, chart } = this
    const { at, place, count, facts } = state
    const key = `${at} ${count} ${transcript.nodes.length} ${facts}`
    if (this.visited.has(key)) return
    this.visited.add(key)
    const { mark } = transcript
    const options = count < place.rule.size.max ? place.rule.options(count) : []
    const attempts = [
      ...this.readings(state, options.filter(isLeaf)).map(
        ([leaf, reading]) =>
          () =>
            this.add(state, leaf, reading),
      ),
      ...options.flatMap((term) => (isLeaf(term) || place.room === 0 ? [] : () => this.open(state, term))),
      () => chart.canClose(place, count, at) && this.close(state),
    ]
    this.movesLeft--
    for (const attempt of this.shuffler?.shuffle(attempts) ?? attempts) {
      if (this.movesLeft <= 0) return
      this.source.spend()
      const next = attempt()
      if (next) yield next
      transcript.rewind(mark)
    }
  }

  /** The likeliest first: a value rather than a name, and a label on the node of its number, on an entry, or else on a node that has text. */
  private readings({ at, frame }: State, leaves: Leaf[]): [Leaf, NodeReading][] {
    const ownKey = String(this.transcript.nodes.length + 1)
    let isEntry = false
    for (let around = frame; around?.start === this.transcript.nodes.length; around = around.parent)
      isEntry ||= this.grammar.entered.has(around.section)
    const doubt = ([{ macro }, { label, start, end }]: [Leaf, NodeReading]): number =>
      Number(hasReference(macro)) +
      (label?.key === ownKey ? -2 : 2 * Number(label === undefined ? isEntry : !isEntry && start === end))
    return leaves
      .flatMap((leaf) =>
        this.chart.readingsOf(leaf, at).map((reading): [Leaf, NodeReading] => [leaf, reading]),
      )
      .sort((first, second) => doubt(first) - doubt(second))
  }

  private add(state: State, leaf: Leaf, reading: NodeReading): State | false {
    const { at, place, frame, count, facts, events } = state
    const { end, label } = reading
    if ((end === at && count >= place.rule.size.min) || !this.chart.canFinish(place, count + 1, end))
      return false
    if (!this.passes(this.transcript.add(leaf, reading, frame as Frame), end)) return false
    const next = { ...state, at: end, count: count + 1 }
    if (!this.hasRules && label === undefined && !hasReference(leaf.macro)) return next
    const which = this.chart.readingsOf(leaf, at).indexOf(reading)
    return { ...next, facts: mix(facts, leaf.id, at, which), events: events + 1 }
  }

  private open(state: State, rule: Rule): State | false {
    const { at, count, facts, events } = state
    const { place: parent } = state
    const earliestEnd = at + Number(count >= parent.rule.size.min && !this.transcript.lacksInstances())
    const place = { rule, room: parent.room - 1, parent, count: count + 1, earliestEnd, known: new Map() }
    if (!rule.section || !this.chart.canFinish(place, 0, at)) return false
    const frame = new Frame(rule.section)
    if (!this.passes(this.transcript.open(frame, state.frame, at), at)) return false
    const { instances, expand } = rule.section
    const isCounted = this.hasRules || expand || instances.min > 0 || instances.max < Infinity
    return {
      at,
      place,
      frame,
      count: 0,
      outer: state,
      facts: mix(facts, rule.id, count, at),
      events: events + Number(isCounted),
    }
  }

  private close(state: State): State | false {
    const { at, place, frame, outer, facts, events } = state
    if (!outer || !frame) return { ...state, isDone: true }
    if (at === outer.at && outer.count >= outer.place.rule.size.min && !this.isWanted(frame)) return false
    if (!this.passes(this.transcript.close(frame, place.rule, outer.at), at)) return false
    return {
      ...outer,
      at,
      count: outer.count + 1,
      events,
      facts: events === outer.events ? outer.facts : mix(facts, -1, at),
    }
  }

  /** A frame that prints nothing is read where it is optional only to make up an instance range. */
  private isWanted({ index }: Frame): boolean {
    const { frames } = this.transcript
    return frames
      .slice(index)
      .some(
        ({ section }) =>
          section.instances.min > 0 &&
          frames.slice(0, index).filter((other) => other.section === section).length < section.instances.min,
      )
  }
}
