import type { Random } from '../random.ts'

/**
 * The length of a move along `count` ordered values. Every order of magnitude up to the strength's
 * share of the range is equally likely, so one setting serves both coarse search and fine tuning.
 */
export function stepLength(count: number, strength: number, random: Random): number {
  return Math.max(1, Math.floor((1 + (count - 1) * strength) ** random.share()))
}

/** Another index below `count`, near the one given. */
export function nudgeIndex(index: number, count: number, strength: number, random: Random): number {
  const length = stepLength(count, strength, random)
  const goesUp = index === 0 || (index < count - 1 && random.chance(0.5))
  return goesUp ? Math.min(index + length, count - 1) : Math.max(index - length, 0)
}

/** One change, then each further one with a chance equal to the strength. */
export function repeats(strength: number, most: number, random: Random): number {
  let count = 1
  while (count < most && random.chance(strength)) count++
  return count
}
