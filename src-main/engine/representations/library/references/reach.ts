import type { Path, Problems } from '#shared/problems.ts'
import type { Library, LocalSlot, Macro, Section } from '../model.ts'

/** Whether, wherever `target` may stand, a node can be on an allowed side of it within so many frames up. */
function canHaveNeighbour(
  library: Library,
  target: Macro | Section,
  slot: LocalSlot,
  framesUp: number,
  seen = new Set<Section>(),
): boolean {
  return library.sections.some((section) => {
    const places = [...section.items.keys()].filter((index) => section.items[index].target === target)
    if (places.length === 0) return false
    const hasSibling =
      section.kind === 'sequence'
        ? places.some(
            (index) => (slot.backward && index > 0) || (slot.forward && index < section.items.length - 1),
          )
        : section.size.max > 1
    return (
      hasSibling ||
      (framesUp > 0 &&
        !seen.has(section) &&
        canHaveNeighbour(library, section, slot, framesUp - 1, new Set(seen).add(section)))
    )
  })
}

/** Warns of references that can never have a target, whose macros would silently never appear. */
export function checkReach(
  library: Library,
  macro: Macro,
  used: ReadonlySet<Macro | Section>,
  problems: Problems,
): void {
  for (const slot of macro.slots) {
    const warn = (why: string, label: string, path: Path, value: unknown): void =>
      problems.warn(slot.path, `{${slot.name}} in "${macro.name}" has no possible target: ${why}.`, [
        { label, edits: [{ path, value }] },
      ])
    if (slot.kind === 'call' && slot.section.instances.max === 0) {
      warn(
        `"${slot.section.name}" may have no instances`,
        'Allow instances',
        ['representation', 'sections', slot.section.name, 'instances'],
        undefined,
      )
    }
    if (
      slot.kind === 'instance' &&
      !slot.sections.some((section) => used.has(section) && section.maxReferences > 0)
    )
      problems.warn(
        slot.path,
        `{${slot.name}} in "${macro.name}" has no possible target: none of its sections both stands in the individual and takes references.`,
      )
    if (slot.kind !== 'local' || slot.self || canHaveNeighbour(library, macro, slot, slot.framesUp)) continue
    const enough = [1, 2, 3]
      .map((more) => slot.framesUp + more)
      .find((framesUp) => canHaveNeighbour(library, macro, slot, framesUp))
    const why = `no node can stand ${slot.forward && slot.backward ? 'beside' : slot.forward ? 'after' : 'before'} it within its reach`
    if (enough) warn(why, `Set framesUp to ${enough}`, [...slot.path, 'framesUp'], enough)
    else warn(why, 'Let it name its own node', [...slot.path, 'self'], true)
  }
}
