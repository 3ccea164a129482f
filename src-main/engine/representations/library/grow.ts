import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Random } from '../../random.ts'
import type { Census } from './layout.ts'
import { heightOf, type Item, type Library, type Macro, type Section } from './model.ts'
import { ruleViolation } from './rules.ts'
import { Frame, Node, type Part } from './tree.ts'

const DRAWS_FOR_MACRO_RULES = 50
const DRAWS_FOR_SIZE = 1000

/** Growth ran far past the size limit, through parts that cannot be left out. */
export class Overgrown extends Error {}

/** Nodes and frames together. */
export const mostParts = ({ maxNodes }: Library): number => 20 * maxNodes + 1000

export const tooManyValues = (): InputError =>
  new InputError(
    `The parameters of one individual may hold at most ${formatCount(LIMITS.libraryValues)} values, bits or characters.`,
  )

/** Draws new parts, with their references still unset, and counts them into a census. */
export class Grower {
  private readonly library: Library
  private readonly census: Census
  private readonly random: Random
  /** Recursion stops here. It is drawn anew each time, so that trees come in all sizes. */
  private readonly recursionDepth: number
  private valuesDrawn = 0

  constructor(library: Library, census: Census, random: Random, fromDepth: number) {
    this.library = library
    this.census = census
    this.random = random
    this.recursionDepth = random.between(Math.min(fromDepth + 1, library.maxDepth), library.maxDepth)
  }

  /** `depth` is that of the frame which will hold the part: 0 for a new chain. */
  grow(target: Macro | Section, depth: number): Part {
    if (this.census.nodes + this.census.frames > mostParts(this.library)) throw new Overgrown()
    return target.kind === 'macro' ? this.node(target) : this.frame(target, depth + 1)
  }

  /** One of `items` that suits a frame at `depth`; nothing if the limits rule them all out. */
  choose(items: readonly Item[], depth: number): Item | undefined {
    // No limit bears on a macro, and the large pools are mostly of those alone.
    if (items.every(({ target }) => target.kind === 'macro')) return this.random.pickWeighted(items)
    const open = items.filter(({ target }) => hasRoom(target, depth, this.library, this.census))
    const isFull = this.isFull()
    const modest = open.filter(
      ({ target }) =>
        target.kind === 'macro' ||
        !(isFull || (target.isRecursive && depth + target.height > this.recursionDepth)),
    )
    return this.random.pickWeighted(modest) ?? this.random.pickWeighted(lowest(open))
  }

  private isFull(): boolean {
    return Math.max(this.census.nodes, this.census.frames / 4) >= 0.9 * this.library.maxNodes
  }

  private frame(section: Section, depth: number): Frame {
    const frame = new Frame(section)
    this.census.note(section, 1)
    if (section.kind === 'sequence') {
      frame.children = section.items.map((item) => this.grow(item.target, depth))
      return frame
    }
    const { min } = section.size
    const wanted = section.isRecursive && depth > this.recursionDepth ? min : this.sizeOf(section)
    while (frame.children.length < (this.isFull() ? min : wanted)) {
      const isNeeded = frame.children.length < min
      // A child that the frame cannot do without may break an instance limit; the final check sees it.
      const item = this.choose(section.items, depth) ?? (isNeeded ? lowest(section.items)[0] : undefined)
      if (!item) break
      frame.children.push(this.grow(item.target, depth))
    }
    return frame
  }

  private sizeOf({ size: { min, max }, start }: Section): number {
    if (!start) return this.random.between(min, max)
    for (let draws = 0; draws < DRAWS_FOR_SIZE; draws++) {
      const size = Math.floor(start.mean + start.deviation * this.random.normal())
      if (size >= min && size <= max) return size
    }
    return Math.min(max, Math.max(min, Math.round(start.mean)))
  }

  /** Few nodes can still be too much, if each holds a long string of bits or a long order. */
  private count({ slots }: Macro): void {
    for (const slot of slots)
      this.valuesDrawn += slot.kind === 'value' ? (slot.domain.cells?.scales.length ?? 1) : 0
    if (this.valuesDrawn > LIMITS.libraryValues) throw tooManyValues()
  }

  private node(macro: Macro): Node {
    this.census.nodes++
    for (let draws = 1; ; draws++) {
      const values = macro.slots.map((slot) => (slot.kind === 'value' ? slot.domain.draw(this.random) : {}))
      if (draws === 1) this.count(macro)
      const node = new Node(macro, values)
      if (draws === DRAWS_FOR_MACRO_RULES || macro.rules.every((rule) => ruleViolation(rule, node) === 0))
        return node
    }
  }
}

/** Whether the depth and instance limits allow `target` inside a frame at `depth`. */
export function hasRoom(target: Macro | Section, depth: number, library: Library, census: Census): boolean {
  if (target.kind === 'macro') return true
  if (depth + target.height > library.maxDepth || census.of(target) >= target.instances.max) return false
  return (
    target.kind !== 'sequence' ||
    target.items.every((item) => hasRoom(item.target, depth + 1, library, census))
  )
}

/** The items that end recursion soonest. */
function lowest(items: readonly Item[]): Item[] {
  const drawable = items.filter((item) => item.weight > 0)
  const least = drawable.reduce((height, item) => Math.min(height, heightOf(item.target)), Infinity)
  return drawable.filter((item) => heightOf(item.target) === least)
}
