import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { nudgeIndex } from '../../../parameters/steps.ts'
import type { Random } from '../../../random.ts'
import type { Layout } from '../layout.ts'
import type { LocalSlot } from '../model.ts'
import type { Frame, LocalLink, Node } from '../tree.ts'
import { defineStructuralType } from './definition.ts'

export const localRef = defineStructuralType({
  name: 'localRef',
  summary: 'The name of a node nearby, such as the target of a jump.',
  settings: z.object({
    forward: z.boolean().default(true).describe('May name a later node.'),
    backward: z.boolean().default(true).describe('May name an earlier node.'),
    self: z.boolean().default(false).describe('May name its own node.'),
    framesUp: z
      .int()
      .min(0)
      .default(0)
      .describe("0 keeps to the node's own frame, 1 to the frame around that..."),
    first: z.boolean().default(true).describe("May name that frame's first node."),
    last: z.boolean().default(true).describe("May name that frame's last node."),
  }),
  slot({ forward, backward, self, framesUp, first, last }) {
    if (!forward && !backward && !self)
      throw new InputError('Allow at least one of forward, backward and self.')
    return { kind: 'local', forward, backward, self, framesUp, first, last }
  },
})

/** The frame that a reference from `node` keeps to. */
export function scopeOf({ framesUp }: LocalSlot, node: Node): Frame {
  let scope = node.parent as Frame
  for (let up = 0; up < framesUp && scope.parent; up++) scope = scope.parent
  return scope
}

/** The nodes that a reference from `node` may name, in program order. */
class Targets {
  readonly count: number
  private readonly first: number
  /** The position that is left out of the range, if any. */
  private readonly gap: number

  constructor(slot: LocalSlot, node: Node) {
    const { start, end } = scopeOf(slot, node)
    const { position } = node
    const last = slot.forward ? Math.max(end - (slot.last ? 1 : 2), position) : position
    this.first = slot.backward ? Math.min(start + (slot.first ? 0 : 1), position) : position
    this.gap = slot.self ? Infinity : position
    this.count = last - this.first + Number(slot.self)
  }

  positionAt(index: number): number {
    return this.first + index + Number(this.first + index >= this.gap)
  }

  /** The index of the target nearest to a position. */
  nearest(position: number): number {
    return Math.min(Math.max(position - this.first - Number(position > this.gap), 0), this.count - 1)
  }
}

export function isValidLocal(slot: LocalSlot, { target }: LocalLink, node: Node, layout: Layout): boolean {
  if (!target || !layout.has(target)) return false
  const targets = new Targets(slot, node)
  return targets.count > 0 && targets.positionAt(targets.nearest(target.position)) === target.position
}

/**
 * Gives a link a valid target, if there is one. A link that lost its target keeps its reach, so a
 * jump to a removed node lands on the one after.
 */
export function settleLocal(
  slot: LocalSlot,
  link: LocalLink,
  node: Node,
  layout: Layout,
  random: Random,
): boolean {
  if (isValidLocal(slot, link, node, layout)) return true
  const targets = new Targets(slot, node)
  if (targets.count === 0) return false
  const index =
    link.reach === undefined ? random.below(targets.count) : targets.nearest(node.position + link.reach)
  link.target = layout.nodes[targets.positionAt(index)]
  return true
}

export function mutateLocal(
  slot: LocalSlot,
  link: LocalLink,
  node: Node,
  layout: Layout,
  strength: number,
  random: Random,
): LocalLink {
  const targets = new Targets(slot, node)
  if (strength <= 0 || targets.count < 2) return link
  if (strength >= 1 || !link.target) return {}
  const index = nudgeIndex(targets.nearest(link.target.position), targets.count, strength, random)
  return { target: layout.nodes[targets.positionAt(index)] }
}
