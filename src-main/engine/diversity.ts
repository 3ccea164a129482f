// How alike genomes are, from the pieces that their representation cuts them into.
import type { Individual } from './individual.ts'
import type { Scale } from './parameters/scale.ts'
import { scramble } from './random.ts'
import type { Representation } from './representations/definition.ts'

export const DISTANCES = ['hamming', 'editing', 'entropic'] as const
/** Reals that share one of this many equal parts of their range count as the same. */
const REAL_BINS = 42

export const mixed = (first: number, second: number): number =>
  scramble(Math.imul(first, 0x9e3779b1) + scramble(second + 1))

export function binOf(scale: Scale, value: number): number {
  return scale.step > 0
    ? scale.indexOf(value)
    : Math.min(REAL_BINS - 1, Math.floor(REAL_BINS * scale.shareOf(value)))
}

interface Description {
  pieces: readonly number[]
  /** How often each symbol occurs. The symbols are each piece with its place, and each two and three in a row. */
  symbols: Map<number, number>
}

const descriptions = new WeakMap<Individual, Description>()

function describe(representation: Representation, individual: Individual): Description {
  let description = descriptions.get(individual)
  if (description) return description
  const pieces = representation.pieces(individual.genome)
  descriptions.set(individual, (description = { pieces, symbols: new Map() }))
  const { symbols } = description
  const add = (symbol: number): unknown => symbols.set(symbol, (symbols.get(symbol) ?? 0) + 1)
  pieces.forEach((piece, place) => {
    add(mixed(piece, place))
    if (place >= 1) add(mixed(mixed(pieces[place - 1], piece), -2))
    if (place >= 2) add(mixed(mixed(mixed(pieces[place - 2], pieces[place - 1]), piece), -3))
  })
  return description
}

const weighed = (count: number): number => (count > 0 ? count * Math.log(count) : 0)
/** Shannon's, in nats, from the total of the counts and the sum of each count times its logarithm. */
const entropyOf = (total: number, sum: number): number => (total > 0 ? Math.log(total) - sum / total : 0)

export interface Entropy {
  /** Of all the members' symbols together. */
  whole: number
  /** How much of that lies between members rather than within them: 0 for clones, and at most the logarithm of their number. */
  between: number
  /** For each member, the whole less what it would be without that member. */
  contributions: number[]
}

export function entropy(representation: Representation, members: readonly Individual[]): Entropy {
  const owned = members.map((member) => describe(representation, member).symbols)
  const counts = new Map<number, number>()
  let [total, sum, within] = [0, 0, 0]
  for (const symbols of owned)
    for (const [symbol, count] of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + count)
  for (const count of counts.values()) [total, sum] = [total + count, sum + weighed(count)]
  const whole = entropyOf(total, sum)
  const contributions = owned.map((symbols) => {
    let [own, ownSum, rest] = [0, 0, sum]
    for (const [symbol, count] of symbols) {
      const all = counts.get(symbol) as number
      own += count
      ownSum += weighed(count)
      rest += weighed(all - count) - weighed(all)
    }
    if (own > 0) within += (own / total) * entropyOf(own, ownSum)
    return whole - entropyOf(total - own, rest)
  })
  return { whole, between: Math.max(0, whole - within), contributions }
}

/** In pieces, or for `entropic` in symbols. Anything from `enough` up may come back as `enough`. */
export function distanceOf(
  representation: Representation,
  kind: (typeof DISTANCES)[number],
  first: Individual,
  second: Individual,
  enough = Infinity,
): number {
  const [one, other] = [describe(representation, first), describe(representation, second)]
  const gap = Math.abs(one.pieces.length - other.pieces.length)
  if (gap >= enough) return enough
  if (kind === 'editing') return editsBetween(one.pieces, other.pieces, enough)
  let distance = kind === 'hamming' ? gap : 0
  if (kind === 'hamming') {
    for (let place = Math.min(one.pieces.length, other.pieces.length) - 1; place >= 0; place--)
      distance += Number(one.pieces[place] !== other.pieces[place])
    return distance
  }
  for (const [symbol, count] of one.symbols) distance += Math.max(0, count - (other.symbols.get(symbol) ?? 0))
  for (const [symbol, count] of other.symbols) distance += Math.max(0, count - (one.symbols.get(symbol) ?? 0))
  return distance
}

/** Levenshtein's distance, worked out only in the band that could stay under `enough`. */
function editsBetween(one: readonly number[], other: readonly number[], enough: number): number {
  const reach = Math.ceil(enough)
  const row = Float64Array.from({ length: other.length + 1 }, (_, column) => column)
  for (let line = 1; line <= one.length; line++) {
    const first = Math.max(1, line - reach)
    let [diagonal, least] = [row[first - 1], (row[first - 1] = line)]
    for (let column = first; column <= Math.min(other.length, line + reach); column++) {
      const kept = diagonal + Number(one[line - 1] !== other[column - 1])
      diagonal = row[column]
      least = Math.min(least, (row[column] = Math.min(kept, diagonal + 1, row[column - 1] + 1)))
    }
    if (least >= enough) return enough
  }
  return Math.min(enough, row[other.length])
}
