import { z } from 'zod'
import type { Random } from '../../../random.ts'
import type { Layout } from '../layout.ts'
import type { InstanceSlot } from '../model.ts'
import type { Frame, InstanceLink, Node } from '../tree.ts'
import { defineStructuralType } from './definition.ts'

const BLIND_DRAWS = 8

export const instanceRef = defineStructuralType({
  name: 'instanceRef',
  summary: 'The name of the first node of another instance, which stands in its own place. None is created.',
  settings: z.object({
    sections: z
      .array(z.string())
      .min(1)
      .meta({ description: 'The sections whose instances it may name.', widget: 'sections' }),
  }),
  slot: ({ sections }, findSection) => ({
    kind: 'instance',
    sections: sections.map((name, index) => findSection(name, ['sections', index])),
  }),
})

function expandedAround(node: Node): Frame | undefined {
  let frame = node.parent
  while (frame && !frame.section.expand) frame = frame.parent
  return frame
}

/** What a reference may name, however many others do. */
export function canName(slot: InstanceSlot, node: Node, { section, start, end }: Frame): boolean {
  return slot.sections.includes(section) && start < end && (node.position < start || node.position >= end)
}

/** The references that each instance of one layout has taken so far. */
export class Claims {
  private readonly layout: Layout
  private readonly referrers = new Map<Frame, Node[]>()
  private readonly candidates = new Map<InstanceSlot, Frame[]>()

  constructor(layout: Layout) {
    this.layout = layout
  }

  /** Counts the reference in, if it is allowed. */
  claim(slot: InstanceSlot, node: Node, target: Frame | undefined): boolean {
    if (!target || !this.layout.has(target) || !this.allows(slot, node, target)) return false
    const referrers = this.referrers.get(target) ?? []
    this.referrers.set(target, referrers)
    referrers.push(node)
    return true
  }

  /** Finds a link a target. One that lost its own takes the instance nearest to where that stood. */
  settle(slot: InstanceSlot, link: InstanceLink, node: Node, random: Random): boolean {
    const { target: lost, shun } = link
    const all = this.candidatesOf(slot)
    const suits = (frame: Frame | undefined): boolean =>
      frame !== undefined && frame !== shun && this.allows(slot, node, frame)
    let target: Frame | undefined
    // Listing every instance for every new reference would take quadratic time.
    for (let draws = 0; !lost && draws < BLIND_DRAWS && !suits(target); draws++) target = random.pick(all)
    if (!suits(target)) {
      const open = all.filter(suits)
      const gap = ({ start }: Frame): number => Math.abs(start - (lost?.start ?? 0))
      target = lost
        ? open.reduce((best, frame) => (gap(frame) < gap(best) ? frame : best), open[0])
        : random.pick(open)
    }
    link.target = target ?? shun
    return this.claim(slot, node, link.target)
  }

  private candidatesOf(slot: InstanceSlot): Frame[] {
    const found =
      this.candidates.get(slot) ?? this.layout.frames.filter(({ section }) => slot.sections.includes(section))
    this.candidates.set(slot, found)
    return found
  }

  private allows(slot: InstanceSlot, node: Node, target: Frame): boolean {
    const { maxReferences, expand } = target.section
    if ((this.referrers.get(target)?.length ?? 0) >= maxReferences || !canName(slot, node, target))
      return false
    // An instance cannot be printed inside itself.
    for (let frame = expand ? expandedAround(node) : undefined; frame;) {
      if (frame === target) return false
      const referrer = this.referrers.get(frame)?.[0]
      frame = referrer && expandedAround(referrer)
    }
    return true
  }
}

/** Settles every link, those that hold first, and gives the nodes with one that can have no target. */
export function settleInstances(layout: Layout, random: Random): Node[] {
  const claims = new Claims(layout)
  const loose: [InstanceSlot, InstanceLink, Node][] = []
  for (const node of layout.nodes) {
    node.macro.slots.forEach((slot, index) => {
      const link = node.values[index] as InstanceLink
      if (slot.kind === 'instance' && !claims.claim(slot, node, link.target)) loose.push([slot, link, node])
    })
  }
  return [...new Set(loose.filter((entry) => !claims.settle(...entry, random)).map(([, , node]) => node))]
}
