import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import type { Draft } from '../draft.ts'
import type { CallSlot } from '../model.ts'
import type { CallLink, Frame, Node } from '../tree.ts'
import { defineStructuralType } from './definition.ts'

export const externalRef = defineStructuralType({
  name: 'externalRef',
  summary: 'The name of the first node of a separate instance of a section, such as a procedure to call.',
  settings: z.object({
    section: z.string().meta({ widget: 'section' }),
    reuse: share
      .optional()
      .describe(
        'Chance of sharing an existing instance. Left out, a new one is as likely as each existing one.',
      ),
    recursive: z.boolean().default(false).describe('May lead back to the instance that it starts from.'),
  }),
  slot: ({ section, reuse, recursive }, findSection) => ({
    kind: 'call',
    section: findSection(section),
    reuse,
    recursive,
  }),
})

/** Points a link at an instance that it may share, or at a new one. False if it can have neither. */
export function settleCall(slot: CallSlot, link: CallLink, node: Node, draft: Draft): boolean {
  const { layout, random } = draft
  const caller = layout.chainOf(node)
  const upstream = layout.callersOf(caller)
  const shared = layout.chains.filter(
    (chain) =>
      chain !== draft.root && chain.section === slot.section && (slot.recursive || !upstream.has(chain)),
  )
  const others = shared.filter((chain) => chain !== link.shun)
  // Where procedures call procedures, some call must give way, or the chain of calls never ends.
  const givesWay =
    shared.length === 0 && caller.section === slot.section && caller !== draft.root && random.chance(0.5)
  const mayCreate = !givesWay && upstream.size < draft.library.maxDepth && draft.hasRoomFor(slot.section)
  const reuses =
    others.length > 0 && !link.wantsNew && random.chance(slot.reuse ?? others.length / (others.length + 1))

  let target: Frame | undefined
  for (let tries = 0; mayCreate && !reuses && !target && tries < 5; tries++)
    target = draft.growChain(slot.section)
  target ??= random.pick(others) ?? shared.at(0)
  if (!target) return false
  link.target = target
  if (!slot.recursive) layout.noteCall(caller, target)
  return true
}

/** Instances have no order, so any strength above 0 moves the link to another. */
export function mutateCall(link: CallLink, strength: number): CallLink {
  if (strength <= 0) return link
  return strength >= 1 ? {} : { shun: link.target }
}
