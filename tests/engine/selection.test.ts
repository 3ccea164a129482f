import { describe, expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { Ranking } from '#engine/ranking.ts'
import { select, selectionSchema, selectors } from '#engine/selection/index.ts'
import { Tuning } from '#engine/tuning.ts'
import { mean, range } from '../support/genes.ts'

/** How often each score's individual is picked. A score of null is a failure. */
function tally(choice, scores, count = 6000, goal = 'maximize') {
  const individuals = scores.map((score, id) =>
    Object.assign(new Individual(null, '', []), {
      id,
      fitness: [score ?? NaN].flat(),
      failure: score === null ? 'failed' : undefined,
    }),
  )
  const ranking = new Ranking(
    individuals[0].fitness.map(() => goal),
    'pareto',
  )
  const picked = select(selectionSchema.parse(choice), count, {
    population: ranking.sort([...individuals]),
    ranking,
    random: new Random(1),
    tuning: new Tuning({}, ranking),
  })
  expect(picked.filter(Boolean)).toHaveLength(count)
  return individuals.map((individual) => picked.filter((other) => other === individual).length)
}
const shares = (...given) => tally(...given).map((count) => Number((count / 6000).toFixed(1)))

describe.each(selectors.map(({ name }) => name))('%s', (kind) => {
  test('beats random picking, unless it is that', () => {
    const average = mean(tally({ kind }, range(21)).map((count, score) => (21 * count * score) / 6000))
    if (kind === 'random') expect(average).toBeCloseTo(10, 0)
    else expect(average).toBeGreaterThan(12)
  })

  test('copes with any scores, and minimises f as it maximises -f', () => {
    for (const scores of [
      [-5, -1, 3],
      [0, 0, 0],
      [7],
      [Infinity, 1, -Infinity],
      [1e308, -1e308, null],
      [null, null],
    ]) {
      expect(
        tally(
          { kind },
          scores.map((score) => score && -score),
          51,
          'minimize',
        ),
      ).toEqual(tally({ kind }, scores, 51))
    }
  })
})

test('roulette is in proportion to fitness, and has valid odds for negative scores and for zeros', () => {
  expect(shares({ kind: 'roulette' }, [1, 3, 6, null])).toEqual([0.1, 0.3, 0.6, 0])
  expect(shares({ kind: 'roulette' }, [-5, -1, 3])).toEqual([0, 0.3, 0.7])
  expect(tally({ kind: 'roulette' }, [-5, -1, 3])[0]).toBeGreaterThan(0)
  expect(shares({ kind: 'roulette' }, [0, 0, 0, 0, 0])).toEqual(Array(5).fill(0.2))
})

test.each(['stochastic-universal', 'remainder'])('%s gives each its expected copies', (kind) => {
  expect(tally({ kind }, [1, 3, 6], 20)).toEqual([2, 6, 12])
})

test('rank ignores the gaps, and treats equals equally', () => {
  expect(shares({ kind: 'rank' }, [1, 2, 3, 4, 1e9])).toEqual([0, 0.1, 0.2, 0.3, 0.4])
  expect(shares({ kind: 'rank' }, [5, 5])).toEqual([0.5, 0.5])
})

test('steady-state and truncation take only the best', () => {
  expect(tally({ kind: 'steady-state', count: 2 }, [1, 4, 2, 3], 10)).toEqual([0, 5, 0, 5])
  expect(tally({ kind: 'steady-state' }, range(8), 8)).toEqual([0, 0, 0, 0, 2, 2, 2, 2])
  expect(tally({ kind: 'truncation', share: 0.75 }, [1, 4, 2, 3], 9)).toEqual([0, 3, 3, 3])
})

test('a tournament grows harsher with its size', () => {
  expect([1, 1.4, 3].map((size) => shares({ kind: 'tournament', size }, [0, 1])[1])).toEqual([0.5, 0.6, 0.9])
})

test('lexicase picks specialists, and NSGA-II the ends of the first front before its crowded middle', () => {
  const scores = [
    [9, 0],
    [0, 9],
    [8, 8],
    [7.9, 8.1],
    [1, 1],
  ]
  expect(shares({ kind: 'lexicase' }, scores)).toEqual([0.5, 0.5, 0, 0, 0])
  expect(tally({ kind: 'nsga2', count: 2 }, scores, 2)).toEqual([1, 1, 0, 0, 0])
  expect(tally({ kind: 'nsga2', count: 4 }, scores, 4)).toEqual([1, 1, 1, 1, 0])
})
