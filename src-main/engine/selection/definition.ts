import type { z } from 'zod'
import type { Individual } from '../individual.ts'
import type { Kind } from '../kinds.ts'
import type { Random } from '../random.ts'
import type { Ranking } from '../ranking.ts'
import type { Representation } from '../representations/definition.ts'
import type { Tuning } from '../tuning.ts'

export interface Selection {
  /** Best first, and never empty. */
  population: readonly Individual[]
  ranking: Ranking
  random: Random
  representation: Representation
  tuning: Tuning
  /** Whether the parents asked for are a whole generation's mating pool, rather than one batch of many. */
  isMatingPool?: boolean
  /** Those that the project can name, if not just the built-in ones. */
  selectors?: readonly Selector[]
}

export interface Selector<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** What it must have: one score for each individual, or a Pareto problem's fronts. */
  needs?: 'score' | 'fronts'
  /** Picks `count` parents, repeats allowed, in no telling order. */
  select(settings: z.output<Settings>, count: number, from: Selection): Individual[]
}

export function defineSelector<Settings extends z.ZodObject>(selector: Selector<Settings>): Selector {
  return selector
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  const items: Item[] = []
  for (let index = 0; index < count; index++) items.push(make(index))
  return items
}
