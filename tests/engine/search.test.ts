import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { splitFronts } from '#engine/pareto.ts'
import { Ranking } from '#engine/ranking.ts'
import { spreadOf } from '#engine/summary.ts'
import { evolve } from '../support/engine.ts'
import { digits, oneNumber, project } from '../support/projects.ts'

const scored = (list) =>
  list.map((fields, index) => Object.assign(new Individual(null, '', []), { id: index + 1, ...fields }))
const objective = (formula, goal = 'maximize') => ({ objectives: [{ name: 'f', goal, formula }] })

describe('ranking', () => {
  test('sound beats rule-breaking beats failed, and objectives count in order', () => {
    const ranking = new Ranking(['minimize', 'maximize'], 'lexicographic')
    const individuals = scored([
      { fitness: [NaN, NaN], failure: 'crash' },
      { fitness: [-9, 9], violation: 2 },
      { fitness: [NaN, NaN], violation: 1 },
      { fitness: [Infinity, 0] },
      { fitness: [1, 9] },
      { fitness: [0, 1] },
      { fitness: [0, 2] },
    ])
    expect(ranking.sort(individuals).map(({ id }) => id)).toEqual([7, 6, 5, 4, 3, 2, 1])
  })

  test('fronts agree with peeling by the definition of dominance', async () => {
    const points = fc.integer({ min: 2, max: 4 }).chain((length) =>
      fc.uniqueArray(fc.array(fc.nat(6), { minLength: length, maxLength: length }), {
        minLength: 1,
        maxLength: 40,
        selector: String,
        size: 'max',
      }),
    )
    await fc.assert(
      fc.property(points, (list) => {
        const ranking = new Ranking(
          list[0].map(() => 'minimize'),
          'pareto',
        )
        let rest = scored(list.map((fitness) => ({ fitness }))).sort((a, b) => ranking.compare(a, b))
        expect(ranking.front(rest)).toEqual(splitFronts(rest, ranking)[0])
        for (const front of splitFronts(rest, ranking)) {
          expect(front).toEqual(
            rest.filter(
              (a) =>
                !rest.some((b) => a !== b && b.fitness.every((value, index) => value <= a.fitness[index])),
            ),
          )
          rest = rest.filter((individual) => !front.includes(individual))
        }
        expect(rest).toEqual([])
      }),
    )
  })

  test('a summary leaves out failures and rule-breakers', () => {
    const population = scored([
      { fitness: [9] },
      { fitness: [5] },
      { fitness: [3] },
      { fitness: [1] },
      { fitness: [99], violation: 1 },
      { fitness: [NaN], failure: 'x' },
    ])
    expect(spreadOf(population, 0, new Ranking(['maximize'], 'pareto'))).toEqual({
      best: 9,
      worst: 1,
      mean: 4.5,
      lowerQuartile: 2.5,
      median: 4,
      upperQuartile: 6,
    })
  })
})

describe('plus', () => {
  test('follows its sizes, numbers individuals in order, and breeds from the living', () => {
    const { generations, individuals } = evolve(
      digits({ search: { mu: 5, lambda: 7, initial: 11 }, stop: { generations: 10 } }),
    )
    expect(generations.map(({ born }) => born.length)).toEqual([11, ...Array(10).fill(7)])
    expect(individuals.map(({ id }) => id)).toEqual(individuals.map((_, index) => index + 1))
    generations.slice(1).forEach(({ born, population }, index) => {
      expect(population).toHaveLength(5)
      const living = generations[index].population.map(({ id }) => id)
      for (const { parents } of born) expect(living).toEqual(expect.arrayContaining(parents))
    })
  })

  test('retires all but the elites at the maximum age', () => {
    const oldest = (search, from) =>
      Math.max(
        ...evolve(digits({ search, stop: { generations: 150 } })).generations.flatMap(
          ({ population, progress }) =>
            population.slice(from).map(({ generation }) => progress.generation - generation),
        ),
      )
    expect(oldest({ maxAge: 2, elites: 1 }, 1)).toBe(1)
    expect(oldest({ maxAge: 2, elites: 1 }, 0)).toBeGreaterThan(1)
    expect(oldest({ maxAge: 2, elites: 0 }, 0)).toBe(1)
    expect(oldest({}, 1)).toBeGreaterThan(1)
  })

  test('removes clones only when asked to', () => {
    const last = (removeClones) => {
      const { evolution, print } = evolve(
        project(oneNumber(30), {
          ...objective('number(text)'),
          search: { mu: 8, removeClones },
          stop: { generations: 60 },
        }),
      )
      return new Set(evolution.population.map(print)).size
    }
    expect(last(true)).toBe(8)
    expect(last(false)).toBeLessThan(4)
  })

  test('designs that print alike are not clones when formulas can tell them apart', () => {
    const representation = {
      ...oneNumber(0),
      macros: { value: { text: '{n:.0f}', parameters: { n: { type: 'real', min: 0, max: 1 } } } },
    }
    expect(
      evolve(project(representation, { ...objective('sum(value.n)'), stop: { generations: 30 } })).best
        .fitness[0],
    ).toBeGreaterThan(0.999)
  })

  test('minimising f and maximising -f give the same individuals', () => {
    const [down, up] = [
      objective('abs(sum(digit.d) - 77)', 'minimize'),
      objective('-abs(sum(digit.d) - 77)'),
    ].map((goal) => evolve(digits({ ...goal, stop: { generations: 30 } })))
    expect(up.individuals.map(up.print)).toEqual(down.individuals.map(down.print))
  })
})

describe('stop rules', () => {
  test('generations', () => {
    const { reason, evolution } = evolve(digits({ stop: { generations: 7, evaluations: 9999 } }))
    expect([reason, evolution.progress.generation]).toEqual(['generations', 7])
  })

  test('evaluations, at the end of the generation that spends them', () => {
    const { reason, evolution } = evolve(
      digits({ search: { mu: 10, lambda: 10 }, stop: { evaluations: 35 } }),
    )
    expect([reason, evolution.progress.evaluations]).toEqual(['evaluations', 40])
  })

  test('target, as soon as it is met', () => {
    const { reason, generations } = evolve(digits({ stop: { target: 300, generations: 5000 } }))
    expect(reason).toBe('target')
    expect(generations.slice(-2).map(({ population }) => population[0].fitness[0] >= 300)).toEqual([
      false,
      true,
    ])
  })

  test('stagnation, on a front too large for the population to hold', () => {
    const objectives = ['minimize', 'maximize'].map((goal) => ({ name: goal, goal, formula: 'number(text)' }))
    expect(
      evolve(
        project(oneNumber(40), {
          objectives,
          search: { population: 6 },
          stop: { stagnation: 10, generations: 2000 },
        }),
      ).reason,
    ).toBe('stagnation')
  })

  test('a list of targets must be met by the best itself', () => {
    const objectives = ['maximize', 'minimize'].map((goal) => ({ name: goal, goal, formula: 'number(text)' }))
    expect(
      evolve(
        project(oneNumber(9), {
          objectives,
          ranking: 'lexicographic',
          stop: { target: [2, 5], generations: 5 },
        }),
      ).reason,
    ).toBe('generations')
  })

  test('stagnation', () => {
    const { reason, evolution, best } = evolve(digits({ stop: { stagnation: 12 } }))
    expect([reason, evolution.progress.generation - best.generation]).toEqual(['stagnation', 12])
  })
})

describe('goals', () => {
  test('a NaN is a failure: never the best, never in a mean', () => {
    const { individuals, best, generations, plan } = evolve(
      project(oneNumber(999), {
        ...objective('number(text) % 10 == 9 ? 0 / 0 : number(text)'),
        stop: { generations: 60 },
      }),
    )
    expect(individuals.filter(({ failure }) => failure?.includes('NaN')).length).toBeGreaterThan(20)
    expect(best.fitness).toEqual([998])
    for (const { population } of generations) expect(spreadOf(population, 0, plan.ranking).mean).not.toBeNaN()
  })

  test('the search finds its way inside a rule, and the best keeps to it', () => {
    const { best, generations } = evolve(
      project(oneNumber(1e6), {
        ...objective('number(text)'),
        rules: ['number(text) <= 50'],
        stop: { generations: 200 },
      }),
    )
    expect(generations[0].population.some(({ isSound }) => isSound)).toBe(false)
    expect([best.fitness, best.violation]).toEqual([[50], 0])
  })
})
