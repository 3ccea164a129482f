// Starting afresh when a search has stalled. The run keeps its best whatever the population does. In a Pareto
// problem the front of the earlier tries stays in the population too, though it no longer breeds.
import { z } from 'zod'
import type { Individual } from '../individual.ts'
import type { Algorithm, SearchContext } from './definition.ts'

export const restartSchema = z
  .int()
  .min(0)
  .default(0)
  .describe(
    'Starts afresh after this many generations without a gain of 5% on the first objective. Later tries get 1, 2, 1, 1, 2, 4... times as long. 0 is never.',
  )

/** A search that only creeps, by ever more nodes say, has stalled too. */
const CLEAR_GAIN = 0.05

interface State {
  tries: number
  /** The ids of the members that are left from earlier tries. */
  retired: number[]
  /** The leader's violation and first objective at the last clear gain, and when that was. */
  mark?: { violation: number; value: number | null; generation: number }
}

/** 1, 1, 2, 1, 1, 2, 4...: never far from the best schedule, however long a try needs (Luby et al. 1993). */
function patienceOf(attempt: number): number {
  const length = 2 ** Math.ceil(Math.log2(attempt + 1))
  return attempt === length - 1 ? length / 2 : patienceOf(attempt - length / 2 + 1)
}

/** `inner` has no state of its own. */
export function withRestarts(
  patience: number,
  { ranking }: SearchContext,
  saved: unknown,
  inner: Algorithm,
): Algorithm {
  if (patience === 0) return inner
  const state = (saved as State | undefined) ?? { tries: 1, retired: [] }
  let isFresh = false
  const breeding = (population: readonly Individual[]): readonly Individual[] =>
    isFresh
      ? []
      : state.retired.length === 0
        ? population
        : ranking.sort(population.filter(({ id }) => !state.retired.includes(id)))

  function isClearGain({ isSound, violation, fitness }: Individual): boolean {
    const { mark } = state
    if (!mark) return true
    if (!isSound) return violation < (1 - CLEAR_GAIN) * mark.violation
    if (mark.value === null) return Number.isFinite(fitness[0])
    return ranking.signs[0] * (mark.value - fitness[0]) > CLEAR_GAIN * Math.abs(mark.value)
  }

  return {
    ask(population, generation) {
      isFresh = generation - (state.mark?.generation ?? generation) > patience * patienceOf(state.tries)
      return inner.ask(breeding(population), generation)
    },
    tell(population, scored, generation) {
      if (isFresh) [state.tries, state.mark] = [state.tries + 1, undefined]
      const bred = breeding(population)
      const next = inner.tell(bred, scored, generation)
      const leader = next.reduce((one, other) => (ranking.compare(other, one) < 0 ? other : one))
      if (isClearGain(leader)) {
        const value = leader.isSound && Number.isFinite(leader.fitness[0]) ? leader.fitness[0] : null
        state.mark = { violation: leader.violation, value, generation }
      }
      if (!ranking.isPareto || bred.length === population.length) return next
      const earlier = population.filter((member) => !bred.includes(member))
      const retired = ranking.front([...earlier, ...next]).filter((member) => earlier.includes(member))
      state.retired = retired.map(({ id }) => id)
      return ranking.sort([...next, ...retired])
    },
    save: () => state,
  }
}
