import { digitsOf, sumOfPowers, type Magnitude } from '../../magnitude.ts'
import type { Library, Macro, Section } from './model.ts'

/** How many structures and values there are. It leaves out rules and the targets of references, and counts each called section once. */
export function magnitudeOf({ root, maxDepth }: Library): Magnitude {
  const chains = new Set([root])
  const known = new Map<string, number>()
  let hasReals = false

  const ofMacro = ({ slots }: Macro): number =>
    slots.reduce((total, slot) => {
      if (slot.kind === 'call') chains.add(slot.section)
      if (slot.kind !== 'value') return total
      const { cells, count, isFreeText } = slot.domain
      hasReals ||= isFreeText || cells?.scales[0].count === Infinity
      if (isFreeText) return total
      return total + (cells ? digitsOf(cells.scales, cells.shape === 'order') : Math.log10(count))
    }, 0)

  function ofSection({ kind, items, size }: Section, room: number): number {
    const targets = items.filter(({ weight }) => weight > 0).map(({ target }) => target)
    const parts = (kind === 'sequence' ? targets : [...new Set(targets)]).map((target) =>
      of(target, room - 1),
    )
    if (kind === 'sequence') return parts.reduce((total, part) => total + part, 0)
    const each = sumOfPowers(parts)
    if (each === -Infinity) return size.min === 0 ? 0 : -Infinity
    // The sum of a geometric series, one term for each size.
    const sizes = size.max - size.min + 1
    return each === 0
      ? Math.log10(sizes)
      : each * size.max + Math.log10((1 - 10 ** (-each * sizes)) / (1 - 10 ** -each))
  }

  function of(target: Macro | Section, room: number): number {
    if (target.kind === 'macro') return ofMacro(target)
    if (target.height > room) return -Infinity
    const key = `${room} ${target.name}`
    if (!known.has(key)) known.set(key, ofSection(target, room))
    return known.get(key) as number
  }

  let digits = 0
  for (const chain of chains) digits += of(chain, maxDepth)
  return { digits, hasReals }
}
