import type { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import type { Individual } from '../individual.ts'
import type { Kind } from '../kinds.ts'
import type { Random } from '../random.ts'
import type { Ranking } from '../ranking.ts'
import type { Representation, Variation } from '../representations/definition.ts'

export const LARGEST_POPULATION = 1_000_000

export interface SearchContext {
  representation: Representation
  variation: Variation<unknown>
  ranking: Ranking
  random: Random
}

/**
 * Proposes candidates and is told their scores. The run keeps the population and the randomness,
 * so an algorithm with nothing else to remember needs no code to be paused and resumed.
 */
export interface Algorithm {
  /** `population` is what `tell` last returned: empty for generation 0. */
  ask(population: readonly Individual[], generation: number): Individual[]
  /** Returns the next population, best first, drawn from the old one and the scored candidates. */
  tell(population: readonly Individual[], scored: readonly Individual[], generation: number): Individual[]
  /** Any further state, as JSON. It comes back as `saved`. */
  save?(): unknown
}

export interface AlgorithmKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Reports settings that contradict each other or do not suit the project. */
  check?(
    settings: z.output<Settings>,
    project: Pick<SearchContext, 'representation' | 'ranking'>,
    problems: Problems,
  ): void
  create(settings: z.output<Settings>, context: SearchContext, saved?: unknown): Algorithm
}

export function defineAlgorithm<Settings extends z.ZodObject>(kind: AlgorithmKind<Settings>): AlgorithmKind {
  return kind
}
