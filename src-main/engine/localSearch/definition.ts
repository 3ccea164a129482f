import type { z } from 'zod'
import type { Individual } from '../individual.ts'
import type { Kind } from '../kinds.ts'
import type { Judge } from '../model.ts'
import type { Ranking } from '../ranking.ts'
import type { Adjustable, Representation } from '../representations/definition.ts'

export interface Tuned {
  genome: unknown
  /** Passes over the rows, each of which counts as an evaluation. */
  passes: number
}

/** Tunes the adjustable values of new individuals, before they are recorded. It draws no random numbers. */
export interface LocalSearch {
  /** By the judge's own rows, before the genome is scored. `rival` is the mean squared error to beat. */
  fit?(genome: unknown, rival: number): Tuned
  /** By scores alone. Each variant that it yields is scored before it goes on, and it returns the best. */
  probe?(scored: Individual): Generator<Individual, Individual>
}

export interface Tunable {
  representation: Representation
  adjustable: Adjustable
  ranking: Ranking
  judge: Judge | undefined
}

export interface LocalSearchKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Throws an `InputError` if it does not suit the project. */
  create(settings: z.output<Settings>, subject: Tunable): LocalSearch
}

export function defineLocalSearch<Settings extends z.ZodObject>(
  kind: LocalSearchKind<Settings>,
): LocalSearchKind {
  return kind
}
