// A whole population from one chosen genome.
import type { Brood } from '#shared/subjects/lineage.ts'
import { InputError } from '#shared/problems.ts'
import { children } from './algorithms/breeding.ts'
import { Counters } from './counters.ts'
import { Individual } from './individual.ts'
import type { Plan } from './plan.ts'
import type { Random } from './random.ts'
import { Tuning } from './tuning.ts'

export interface Sibling {
  genome: unknown
  operator: 'copy' | 'mutant'
}

/** The first of them is always the genome itself. `counters` are the run's, if it has begun. */
export function broodOf(
  { search, ranking }: Plan,
  genome: unknown,
  {
    brood,
    count,
    random,
    counters,
  }: { brood: Brood; count: number; random: Random; counters?: Record<string, number> },
): Sibling[] {
  const siblings = Array.from({ length: count }, (): Sibling => ({ genome, operator: 'copy' }))
  if (brood === 'copies') return siblings
  if (!search.algorithm.usesOperators)
    throw new InputError(
      `"${search.algorithm.name}" has no mutation to make mutants with. Choose copies instead.`,
    )
  const parent = Object.assign(new Individual(genome, 'given', []), { fitness: ranking.signs.map(() => 0) })
  const tools = { ranking, random, variation: search.variation }
  const state = { tuning: new Tuning(search.settings, ranking), counters: new Counters(counters) }
  // With one parent to choose from, a crossover changes nothing.
  children({ ...tools, ...state }, [parent], () => parent, count - 1).forEach((child, index) => {
    siblings[index + 1] = { genome: child.genome, operator: 'mutant' }
  })
  return siblings
}
