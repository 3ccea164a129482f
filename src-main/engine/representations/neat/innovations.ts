import type { Counters } from '../../counters.ts'
import type { Frame, NeatGenome } from './genome.ts'

const LATELY = 1024

/**
 * Numbers new genes. A connection or a split that a living genome has, or that this generation has already
 * brought, keeps its number, so that crossover can line it up. Anything else gets the run's next.
 */
export class Innovations {
  private readonly frame: Frame
  private readonly counters: Counters
  /** By target, then source. */
  private readonly links = new Map<number, Map<number, number>>()
  /** Each split connection's node. */
  private readonly splits = new Map<number, number>()
  private highestLink: number
  private highestNode: number

  constructor(frame: Frame, counters: Counters, living: readonly NeatGenome[]) {
    this.frame = frame
    this.counters = counters
    const direct = (this.highestLink = frame.sensors * frame.ports.outputs.length)
    this.highestNode = frame.firstHidden - 1
    // Relatives share most of their genes, so those that were noted lately are passed over.
    const [seenLinks, seenNodes] = [new Float64Array(LATELY), new Float64Array(LATELY)]
    for (const { shape } of living) {
      for (const { id, origin } of shape.neurons) {
        if (seenNodes[id % LATELY] === id) continue
        seenNodes[id % LATELY] = id
        if (id > this.highestNode) this.highestNode = id
        if (origin > 0 && !this.splits.has(origin)) this.splits.set(origin, id)
      }
      for (const { innovation, from, to } of shape.links) {
        if (innovation <= direct || seenLinks[innovation % LATELY] === innovation) continue
        seenLinks[innovation % LATELY] = innovation
        if (innovation > this.highestLink) this.highestLink = innovation
        this.into(to).set(from, innovation)
      }
    }
  }

  /** `isTaken` says which numbers the genome already uses, as one that was edited by hand may for other genes. */
  link(from: number, to: number, isTaken: (innovation: number) => boolean): number {
    const { sensors, firstHidden } = this.frame
    if (from < sensors && to < firstHidden) return directInnovation(this.frame, from, to)
    const known = this.into(to).get(from)
    if (known !== undefined && !isTaken(known)) return known
    const innovation = this.counters.next('innovation', this.highestLink)
    this.into(to).set(from, innovation)
    return innovation
  }

  node(split: number, isTaken: (id: number) => boolean): number {
    const known = this.splits.get(split)
    if (known !== undefined && !isTaken(known)) return known
    const id = this.counters.next('node', this.highestNode)
    this.splits.set(split, id)
    return id
  }

  private into(to: number): Map<number, number> {
    return this.links.get(to) ?? (this.links.set(to, new Map()).get(to) as Map<number, number>)
  }
}

/** Those from a sensor straight to an output have the first numbers, whether or not networks start with them. */
export const directInnovation = ({ sensors }: Frame, from: number, to: number): number =>
  (to - sensors) * sensors + from + 1
