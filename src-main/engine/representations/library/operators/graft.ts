// Moving parts from one parent to another.
import { ByteWriter } from '../../../bytes.ts'
import { decodeLayout, encodeLayout } from '../codec.ts'
import type { Draft } from '../draft.ts'
import type { Layout } from '../layout.ts'
import { callsOf, Node, type Frame, type LocalLink, type Part } from '../tree.ts'
import { matchingFrames } from './places.ts'

/** Equal for chains with the same contents; nothing for a chain that names other instances. */
function signature(chain: Frame, layout: Layout): string | undefined {
  const { nodes, frames } = layout.contentsOf(chain)
  if (nodes.some(({ macro }) => macro.slots.some(({ kind }) => kind === 'call' || kind === 'instance')))
    return undefined
  const values = new ByteWriter()
  for (const { macro, values: held } of nodes) {
    macro.slots.forEach((slot, index) => {
      if (slot.kind === 'value') slot.domain.write(held[index], values)
      if (slot.kind === 'local') values.float64((held[index] as LocalLink).reach ?? 0)
    })
  }
  const shape = frames.map(({ section, children }) => [
    section.name,
    children.map((child) => child instanceof Node && child.macro.name),
  ])
  return JSON.stringify(shape) + values.written().join()
}

/**
 * Replaces the children of `frame` from `start` to `end` by parts of the donor. What they call comes
 * along, unless the draft already has its twin.
 */
export function graft(
  draft: Draft,
  donor: Layout,
  frame: Frame,
  start: number,
  end: number,
  parts: Part[],
): void {
  if (donor.chains.length > 1) {
    const twins = new Map(
      draft.layout.chains.slice(1).map((chain) => [signature(chain, draft.layout), chain]),
    )
    twins.delete(undefined)
    // The parts may call the very chain that they are taken from, so calls go to a copy that stays whole.
    const whole = decodeLayout(draft.library, encodeLayout(donor))
    const replacements = whole.chains.map((chain) => twins.get(signature(chain, whole)) ?? chain)
    for (const call of donor.nodes.flatMap(callsOf)) call.target = replacements[(call.target as Frame).chain]
  }
  frame.children = [...frame.children.slice(0, start), ...parts, ...frame.children.slice(end)]
}

/** Takes the tail, or with two points a middle slice, of a pool or a sequence from the donor. */
export function crossSlices(draft: Draft, donor: Layout, points: 1 | 2): boolean {
  const { random } = draft
  const pair = matchingFrames(draft.layout, donor, random, ({ section }) =>
    // A sequence of one section and fixed text has nothing to cut between.
    section.kind === 'sequence'
      ? section.items.filter(({ target }) => target.kind !== 'macro' || target.slots.length > 0).length > 1
      : section.size.max > 1,
  )
  if (!pair) return false
  const [own, { children: offered, section }] = pair
  const [length, otherLength] = [own.children.length, offered.length]
  const start = random.between(0, length)
  const end = points === 1 ? length : random.between(start, length)
  // Cutting both parents at the same places keeps what depends on position. A sequence allows no other.
  const isAligned = section.kind === 'sequence' || random.chance(0.5)
  const kept = length - (end - start)
  const fewest = Math.max(0, section.size.min - kept)
  const most = Math.min(otherLength, section.size.max - kept)
  if (fewest > most) return false
  const aligned = (points === 1 ? otherLength : end) - start
  const count = isAligned ? Math.min(Math.max(aligned, fewest), most) : random.between(fewest, most)
  const last = otherLength - count
  const from = points === 1 ? last : isAligned ? Math.min(start, last) : random.between(0, last)
  graft(draft, donor, own, start, end, offered.slice(from, from + count))
  return count > 0
}
