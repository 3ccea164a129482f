// Starting afresh when a search has stalled. The run keeps its best whatever the population does.
import { z } from 'zod'
import type { Individual } from '../individual.ts'
import type { Algorithm, SearchContext } from './definition.ts'

export const restartSchema = z
  .int()
  .min(1)
  .optional()
  .describe(
    'Starts afresh after this many generations without a clear gain. Later tries get 1, 2, 1, 1, 2, 4... times as long.',
  )

/** A search that only creeps, by ever more nodes say, has stalled too. */
const CLEAR_GAIN = 0.05

interface State {
  tries: number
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
  patience: number | undefined,
  { ranking }: SearchContext,
  saved: unknown,
  inner: Algorithm,
): Algorithm {
  if (patience === undefined) return inner
  const state = (saved as State | undefined) ?? { tries: 1 }
  let isFresh = false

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
      return inner.ask(isFresh ? [] : population, generation)
    },
    tell(population, scored, generation) {
      if (isFresh) [state.tries, state.mark] = [state.tries + 1, undefined]
      const next = inner.tell(isFresh ? [] : population, scored, generation)
      const leader = ranking.isPareto
        ? next.reduce((one, other) => (ranking.compare(other, one) < 0 ? other : one))
        : next[0]
      if (isClearGain(leader)) {
        const value = leader.isSound && Number.isFinite(leader.fitness[0]) ? leader.fitness[0] : null
        state.mark = { violation: leader.violation, value, generation }
      }
      return next
    },
    maySurvive: () => !isFresh,
    save: () => state,
  }
}
