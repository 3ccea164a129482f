// Sorting a population into species, and sharing out the next generation among them.
import type { Individual } from '../individual.ts'

export interface Species {
  /** They are numbered in the order in which they arose in the run, on whichever island. */
  id: number
  /** Best first. */
  members: Individual[]
  /** Its best score so far, if it has had a sound member, and the generation that brought it. */
  record?: readonly number[]
  improvedAt: number
}

/** A species, and the genome that newcomers are held against. */
export interface Niche {
  species: Species
  representative: unknown
}

export interface Sorting {
  isNear(first: unknown, second: unknown): boolean
  /** The niche to try first. */
  homeOf(individual: Individual): Niche | undefined
  found(): Species
}

/** Each joins the first niche that it is near, or founds a species. */
export function sortInto(
  niches: Niche[],
  individuals: readonly Individual[],
  { isNear, homeOf, found }: Sorting,
): void {
  for (const individual of individuals) {
    const { genome } = individual
    const home = homeOf(individual)
    let niche = home && isNear(home.representative, genome) ? home : undefined
    for (let place = 0; !niche && place < niches.length; place++)
      if (niches[place] !== home && isNear(niches[place].representative, genome)) niche = niches[place]
    if (!niche) niches.push((niche = { species: found(), representative: genome }))
    niche.species.members.push(individual)
  }
}

/** Whole shares of `total` in proportion to `claims`, by the largest remainders, so that none is lost to rounding. */
export function apportion(total: number, claims: readonly number[]): number[] {
  const sum = claims.reduce((a, b) => a + b, 0)
  const exact = claims.map((claim) => total * (sum > 0 ? claim / sum : 1 / claims.length))
  const shares = exact.map(Math.floor)
  const neediest = [...claims.keys()].sort((a, b) => exact[b] - shares[b] - (exact[a] - shares[a]))
  const left = total - shares.reduce((a, b) => a + b, 0)
  for (const place of neediest.slice(0, left)) shares[place]++
  return shares
}
