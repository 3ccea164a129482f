import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import type { Problems } from '#shared/problems.ts'
import type { ProjectFile } from '#shared/project/schema.ts'
import type { Counters } from '../counters.ts'
import type { Goals } from '../goals.ts'
import type { Individual } from '../individual.ts'
import type { Kind } from '../kinds.ts'
import type { Random } from '../random.ts'
import type { Ranking } from '../ranking.ts'
import type { Representation, Variation } from '../representations/definition.ts'
import type { Selector } from '../selection/definition.ts'
import type { Tuning } from '../tuning.ts'

export const headcount = z.int().min(1).max(LIMITS.population)

/** What a search is for. */
export interface Subject {
  project: ProjectFile
  representation: Representation
  ranking: Ranking
  goals: Goals
}

export interface SearchContext extends Subject {
  variation: Variation<unknown>
  random: Random
  tuning: Tuning
  counters: Counters
  selectors: readonly Selector[]
  /** Equal for individuals that no objective or rule could tell apart. */
  identity(individual: Individual): string | number
  /** Candidates to begin with, from the user or from another search. The first call of `founders` takes them all. */
  given: Individual[]
}

/** What a person asks of the next generation. */
export interface Verdict {
  /** The best liked first. With none, the generation is random. */
  parents: { individual: Individual; stars: number }[]
  stray: number
  /** Designs made by hand, to be shown with the rest. */
  edited: Individual[]
}

/**
 * Proposes candidates and is told their scores. The run keeps the population and the randomness,
 * so an algorithm with nothing else to remember needs no code to be paused and resumed.
 */
export interface Algorithm {
  /** `population` is what `tell` last returned: empty for generation 0. */
  ask(population: readonly Individual[], generation: number): Individual[]
  /**
   * Returns the next population, best first, drawn from the old one and the scored candidates. A
   * member that was rescored comes back as a new individual in the same place.
   */
  tell(population: readonly Individual[], scored: readonly Individual[], generation: number): Individual[]
  /** After `ask`: whether the member in this place might outlive the generation. If absent, all might. */
  maySurvive?(place: number): boolean
  /** After `tell`: the user has put `newcomers` in the population, which is now as given. */
  adopt?(population: readonly Individual[], newcomers: readonly Individual[], generation: number): void
  /** The user's newcomers come in a `tell` of their own, and take no place that they have not won. */
  readonly judgesNewcomers?: boolean
  /** After `tell`: whether that generation made progress other than a new best. */
  hasAdvanced?(generation: number): boolean
  /** Before `ask`, in a run that is bred by eye. */
  heed?(verdict: Verdict): void
  /** After `tell`, in such a run: the one to stand as its best. */
  favourite?(): Individual | undefined
  /** After `tell`: whether there is nothing more to try. */
  hasConverged?(): boolean
  /** After `tell`: figures of its own for the dashboard, by name. */
  gauges?(): Record<string, number>
  /** Any further state, as JSON. It comes back as `saved`. */
  save?(): unknown
}

export interface AlgorithmKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Whether it breeds by the representation's operators, rather than by a rule of its own. */
  usesOperators: boolean
  /** It may be asked again before it is told, and be told any of its candidates in any order. */
  isAsynchronous?: boolean
  /** Reports settings that contradict each other. Throws an `InputError` if it does not suit the project. */
  check?(settings: z.output<Settings>, subject: Subject, problems: Problems): void
  create(settings: z.output<Settings>, context: SearchContext, saved?: unknown): Algorithm
  /** Present if all its state is in any generation's gauges, so that a fork or new settings need not found it anew. */
  recall?(settings: z.output<Settings>, gauges: Record<string, number>): unknown
}

export function defineAlgorithm<Settings extends z.ZodObject>(kind: AlgorithmKind<Settings>): AlgorithmKind {
  return kind
}
