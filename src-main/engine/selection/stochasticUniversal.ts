import { z } from 'zod'
import { defineSelector, times } from './definition.ts'
import { fitnessOdds, onWheel } from './odds.ts'

export const stochasticUniversal = defineSelector({
  name: 'stochastic-universal',
  summary:
    'One spin of the roulette wheel with evenly spaced pointers, so each is picked as often as expected, give or take one.',
  settings: z.object({}),
  needs: 'score',
  select(_settings, count, from) {
    const first = from.random.share()
    return from.random.shuffle(
      onWheel(
        from.population,
        fitnessOdds(from),
        times(count, (index) => (first + index) / count),
      ),
    )
  },
})
