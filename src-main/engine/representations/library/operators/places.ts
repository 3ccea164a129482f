// Finding where an operator can act.
import type { Random } from '../../../random.ts'
import type { Draft } from '../draft.ts'
import type { Layout } from '../layout.ts'
import type { Library, Macro, Section } from '../model.ts'
import type { Frame, Node, Part } from '../tree.ts'

export const isMacro = (target: Macro | Section): boolean => target.kind === 'macro'
export const isSection = (target: Macro | Section): boolean => target.kind !== 'macro'

/** Whether some pool can grow or shrink by such a part. */
export const hasElasticPool = (
  { sections }: Library,
  accepts: (target: Macro | Section) => boolean,
): boolean =>
  sections.some(({ size, items }) => size.min < size.max && items.some(({ target }) => accepts(target)))

const mutable = new WeakMap<Macro, readonly number[]>()

/** The slots of a node that can take another value. */
export function mutableSlots({ macro }: Node): readonly number[] {
  let slots = mutable.get(macro)
  if (slots) return slots
  slots = macro.slots.flatMap((slot, index) =>
    slot.kind === 'information' || (slot.kind === 'value' && slot.domain.count <= 1) ? [] : [index],
  )
  mutable.set(macro, slots)
  return slots
}

export function isRemovable({ parent }: Part): boolean {
  return parent !== undefined && parent.children.length > parent.section.size.min
}

/** Adds a new draw in a pool that has room, every gap between children being equally likely. */
export function insertInPool(draft: Draft, accepts: (target: Macro | Section) => boolean): boolean {
  const open = draft.layout.frames.filter(
    ({ section, children }) =>
      children.length < section.size.max &&
      section.items.some((item) => item.weight > 0 && accepts(item.target)),
  )
  const frame = draft.random.pickWeighted(
    open.map((frame) => ({ frame, weight: frame.children.length + 1 })),
  )?.frame
  return frame !== undefined && draft.insert(frame, draft.random.between(0, frame.children.length), accepts)
}

/** An instance of one section from each of two individuals. */
export function matchingFrames(
  own: Layout,
  donor: Layout,
  random: Random,
  accepts: (frame: Frame) => boolean,
): [own: Frame, donated: Frame] | undefined {
  const offered = new Set(donor.frames.map((frame) => frame.section))
  const frame = random.pick(own.frames.filter((frame) => offered.has(frame.section) && accepts(frame)))
  return (
    frame && [frame, random.pick(donor.frames.filter((other) => other.section === frame.section)) as Frame]
  )
}
