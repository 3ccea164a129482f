// Changes that a user asks for, rather than an operator.
import type { Change } from '#shared/subjects/lineage.ts'
import { InputError } from '#shared/problems.ts'
import type { Domain } from '../../parameters/definition.ts'
import { Random } from '../../random.ts'
import type { Knocked } from '../definition.ts'
import { numbersFromText } from '../genes/values.ts'
import { finish } from './breed.ts'
import { Draft } from './draft.ts'
import type { LibraryGenome } from './genome.ts'
import type { Library } from './model.ts'
import { isRemovable, mutableSlots } from './operators/places.ts'
import { formatAt } from './print.ts'
import { canName, Claims } from './references/instanceRef.ts'
import { isValidLocal } from './references/localRef.ts'
import type { InstanceLink, Node } from './tree.ts'

export function valueFromText({ cells, check, isFreeText }: Domain, text: string): unknown {
  const numbers = cells && numbersFromText(cells, text)
  const value = numbers
    ? cells.shape === 'single'
      ? numbers[0]
      : numbers
    : isFreeText
      ? text
      : /^[-+]?\d+$/.test(text.trim())
        ? BigInt(text)
        : undefined
  if (value === undefined || !check(value)) throw new InputError(`"${text}" is not one of its values.`)
  return value
}

function setSlot({ layout, library }: Draft, node: Node, index: number, text: string): void {
  const slot = node.macro.slots[index]
  if (!slot || slot.kind === 'information') throw new InputError('That value cannot be changed.')
  const identifier = formatAt(library, node, 'identifier')
  const named = layout.nodes.find(({ position }) => identifier(position + 1).trim() === text.trim())
  const instance =
    slot.kind === 'instance' &&
    layout.frames.find((frame) => frame.start === named?.position && canName(slot, node, frame))
  const chain = named && layout.chainOf(named)
  if (slot.kind === 'value') node.values[index] = valueFromText(slot.domain, text)
  else if (slot.kind === 'local' && isValidLocal(slot, { target: named }, node, layout))
    node.values[index] = { target: named }
  else if (instance) node.values[index] = { target: instance }
  else if (
    slot.kind === 'call' &&
    chain?.section === slot.section &&
    chain.chain > 0 &&
    chain.start === named?.position &&
    (slot.recursive || !layout.callersOf(layout.chainOf(node)).has(chain))
  )
    node.values[index] = { target: chain }
  else throw new InputError(`{${slot.name}} cannot name "${text}" from here.`)
}

/** Repair would quietly move one of the references, which is not what was asked for. */
function checkClaims({ layout, library }: Draft): void {
  const claims = new Claims(layout)
  for (const node of layout.nodes) {
    node.macro.slots.forEach((slot, index) => {
      const { target } = node.values[index] as InstanceLink
      if (slot.kind !== 'instance' || !target || claims.claim(slot, node, target)) return
      const name = formatAt(library, node, 'identifier')(target.start + 1)
      throw new InputError(`"${name}" would have too many references, or be printed inside itself.`)
    })
  }
}

/** Throws an `InputError` if the result would not be valid. References are repaired as after any operator. */
export function editGenome(
  library: Library,
  genome: LibraryGenome,
  changes: readonly Change[],
): LibraryGenome {
  const attempt = finish(library, () => {
    const draft = new Draft(library, genome.copy(), new Random(0))
    for (const { part, slot, value } of changes) {
      const node = draft.layout.nodes[part]
      if (!node?.parent?.children.includes(node))
        throw new InputError(`There is no node ${part + 1} to change.`)
      if (slot !== undefined) setSlot(draft, node, slot, value)
      else if (isRemovable(node)) draft.remove(node)
      else throw new InputError(`The section "${node.parent.section.name}" cannot do without this node.`)
    }
    if (changes.every(({ slot }) => slot !== undefined)) checkClaims(draft)
    return draft
  })
  if (!attempt) throw new InputError('That would leave a reference with nothing to refer to.')
  if (attempt.shortfall.total > 0) throw new InputError(`That would break ${attempt.shortfall.example}.`)
  return attempt.genome
}

/** Each node removed or, if its section needs it, given other values. Nodes that allow neither are left out. */
export function* knockOutNodes(library: Library, genome: LibraryGenome): Iterable<Knocked<LibraryGenome>> {
  for (const [part, original] of genome.layout.nodes.entries()) {
    const isRemoved = isRemovable(original)
    if (!isRemoved && mutableSlots(original).length === 0) continue
    const attempt = finish(library, () => {
      const draft = new Draft(library, genome.copy(), new Random(part))
      const node = draft.layout.nodes[part]
      if (isRemoved) draft.remove(node)
      else for (const slot of mutableSlots(node)) draft.mutateSlot(node, slot, 0.99)
      return draft
    })
    // A reference with only one target stays as it was, which would pass for a node that does not matter.
    if (attempt?.shortfall.total === 0 && !attempt.genome.equals(genome))
      yield { part, action: isRemoved ? 'removed' : 'redrawn', genome: attempt.genome }
  }
}
