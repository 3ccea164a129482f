import * as fc from 'fast-check'
import { distance } from 'fastest-levenshtein'
import { describe, expect, test } from 'vitest'
import { algorithms } from '#engine/algorithms/index.ts'
import { distanceOf, entropy } from '#engine/diversity.ts'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { select, selectionSchema } from '#engine/selection/index.ts'
import { evolve, problemsOf } from '../support/engine.ts'
import { genes, range, reals } from '../support/genes.ts'
import { inspect } from '../support/inspection.ts'
import { digits } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

const letters = { pieces: (text) => [...text].map((letter) => letter.charCodeAt(0)) }
const of = (text) => new Individual(text, '', [])

describe('self-adaptation', () => {
  const usesLate = (search) => {
    const { individuals } = evolve(
      digits({
        search: { operators: { 'alter-parameter': 1, 'remove-node': 1 }, ...search },
        stop: { generations: 20 },
      }),
    )
    const late = individuals.slice(100)
    return late.filter(({ operator }) => operator === 'remove-node').length / late.length
  }

  test('the bandit turns from an operator that never pays, but not for good', () => {
    expect(usesLate({})).toSatisfy((share) => share > 0.01 && share < 0.3)
    expect(usesLate({ adapt: false })).toBeGreaterThan(0.4)
  })

  test('sigma rises on a plateau and falls at a peak, where the tournament shrinks; inertia 1 holds both', () => {
    const gaugesOf = (formula, search = {}) =>
      evolve(
        digits({
          objectives: [{ name: 'f', goal: 'maximize', formula }],
          search,
          stop: { generations: 300 },
        }),
      ).generations.map(({ gauges }) => gauges)
    expect(gaugesOf('1').at(-1).sigma).toBeGreaterThan(0.9)
    const climb = gaugesOf('sum(digit.d)', { operators: { 'alter-parameter': 1 } })
    expect(Math.max(...climb.map(({ tournament }) => tournament))).toBeGreaterThan(7)
    expect(climb.at(-1)).toSatisfy(({ sigma, tournament }) => sigma < 0.2 && tournament < 2.5)
    expect(gaugesOf('sum(digit.d)', { inertia: 1, sigma: 0.3 }).at(-1)).toEqual({ sigma: 0.3, tournament: 8 })
    expect(gaugesOf('sum(digit.d)', { adapt: false }).at(-1)).toBeUndefined()
  })

  test('is stored for the dashboard', async () => {
    const described = digits({ stop: { generations: 10 } })
    const { ask } = await inspect(described)
    expect((await ask('run.history')).points.map(({ gauges }) => gauges)).toEqual(
      evolve(described).generations.map(({ gauges }) => gauges),
    )
  })
})

describe('entropy and distance', () => {
  const words = fc.string({ unit: fc.constantFrom(...'abc'), maxLength: 9 })

  test('a contribution is what the whole loses without the member', async () => {
    await fc.assert(
      fc.property(fc.array(words, { minLength: 1, maxLength: 6 }), (texts) => {
        const members = texts.map(of)
        const { whole, contributions } = entropy(letters, members)
        members.forEach((_, place) =>
          expect(contributions[place]).toBeCloseTo(
            whole - entropy(letters, members.toSpliced(place, 1)).whole,
            9,
          ),
        )
      }),
    )
    // Two pieces and their pair are three symbols.
    expect(entropy(letters, ['ab', 'ab'].map(of))).toMatchObject({
      whole: expect.closeTo(Math.log(3)),
      between: expect.closeTo(0),
    })
    expect(entropy(letters, ['ab', 'cd'].map(of)).between).toBeCloseTo(Math.log(2))
  })

  test("editing is Levenshtein's distance, up to what is enough", async () => {
    await fc.assert(
      fc.property(words, words, fc.constantFrom(0.5, 1, 2.5, 4, Infinity), (one, other, enough) => {
        expect(distanceOf(letters, 'editing', of(one), of(other), enough)).toBe(
          Math.min(enough, distance(one, other)),
        )
      }),
      { numRuns: 500 },
    )
    expect(['hamming', 'entropic'].map((kind) => distanceOf(letters, kind, of('abc'), of('abde')))).toEqual([
      2, 9,
    ])
  })

  test('through the fitness hole, the odd one out wins tournaments though it is the worst', () => {
    const wins = (hole) =>
      select(selectionSchema.parse({ kind: 'tournament', size: 20, hole }), 1000, {
        ...{
          population: ['aaaa', 'aaab', 'aaba', 'wxyz'].map(of),
          representation: letters,
          random: new Random(1),
          tuning: {},
        },
      }).filter(({ genome }) => genome === 'wxyz').length
    expect(wins(0)).toBe(0)
    expect(wins(0.3)).toSatisfy((count) => count > 250 && count < 350)
  })
})

describe('niching', () => {
  const bits = { name: 'x', type: 'bits', length: 20 }
  const twoPeaks = (search, sign = 1) =>
    evolve(
      genes([bits], '', {
        objectives: [
          {
            name: 'f',
            goal: sign > 0 ? 'maximize' : 'minimize',
            formula: `${sign} * max(sum(x), 0.9 * (20 - sum(x)))`,
          },
        ],
        search: { algorithm: 'plus', mu: 20, lambda: 20, ...search },
        stop: { generations: 150 },
      }),
    )

  test.each([
    ['hamming', 10, 1],
    ['hamming', 10, -1],
    ['editing', 8, 1],
    ['entropic', 50, 1],
  ])('sharing by %s within %i keeps both peaks (sign %i)', (distance, radius, sign) => {
    const sums = (search) => {
      const { evolution, print } = twoPeaks(search, sign)
      return evolution.population.map((member) => JSON.parse(print(member)).x.filter(Boolean).length)
    }
    expect(Math.min(...sums({}))).toBeGreaterThan(15)
    const shared = sums({ sharing: { distance, radius } })
    expect([shared[0], Math.min(...shared) <= 2]).toEqual([20, true])
  })

  test('scaled clones keep their place only while they are worth more than the next design', () => {
    const copies = (cloneScaling) =>
      twoPeaks({ removeClones: false, cloneScaling }).evolution.population.filter(
        ({ fitness }) => fitness[0] === 20,
      ).length
    // The designs next to the best are worth 19, and 20 * 0.98 ^ k is more than that for k up to 2.
    expect([copies(0), copies(0.98), copies(1)]).toEqual([1, 3, 20])
  })

  test('is refused where it has no meaning', () => {
    expect(problemsOf(digits({ search: { cloneScaling: 0.5 } })).join()).toContain('none to scale')
    const objectives = ['sum(digit.d)', '-size'].map((formula, name) => ({
      name: `f${name}`,
      goal: 'maximize',
      formula,
    }))
    expect(
      problemsOf(digits({ objectives, search: { algorithm: 'plus', sharing: { radius: 3 } } })).join(),
    ).toContain('no one fitness to share')
  })

  test('a Pareto population spares its whole front from old age', () => {
    const objectives = [
      { name: 'a', goal: 'minimize', formula: 'x' },
      { name: 'b', goal: 'maximize', formula: 'x' },
    ]
    const { evolution } = evolve(
      genes([{ name: 'x', type: 'integer', min: 0, max: 5 }], '', {
        objectives,
        search: { algorithm: 'plus', mu: 10, maxAge: 1 },
        stop: { generations: 30 },
      }),
    )
    expect(evolution.population.filter(({ generation }) => generation < 20)).toHaveLength(6)
  })
})

describe('islands', () => {
  const sphere = (search, rest = {}) =>
    genes([reals(3)], 'sum(x^2)', { search, stop: { generations: 12 }, ...rest })
  const islands = { count: 3, every: 4, migrants: 2 }

  test('keep apart until they migrate, and the best then goes round the ring', () => {
    const { generations, individuals } = evolve(sphere({ algorithm: 'plus', mu: 10, lambda: 10, islands }))
    const homeOf = ({ id }) => Math.floor(((id - 1) % 30) / 10)
    const isMixed = (child) => child.parents.some((id) => homeOf({ id }) !== homeOf(child))
    expect(individuals.find(isMixed).generation).toBe(5)
    const bests = (generation) =>
      range(3).map((island) => generations[generation].gauges[`island ${island + 1}`])
    expect(new Set(bests(3)).size).toBe(3)
    const leading = bests(4).filter((best) => best === generations[4].best.fitness[0])
    expect(leading).toHaveLength(2)
    expect(generations[4].population).toHaveLength(24)

    const all = evolve(sphere({ algorithm: 'plus', islands: { ...islands, topology: 'all' } })).generations[4]
    expect(Object.values(all.gauges)).toEqual(Array(3).fill(all.best.fitness[0]))
  })

  test.each([
    ...algorithms
      .filter(({ name, isAsynchronous }) => !isAsynchronous && name !== 'map-elites')
      .map(({ name }) => [name, sphere({ algorithm: name, islands })]),
    ['a library', digits({ search: { islands }, stop: { generations: 12 } })],
    [
      'rescoring',
      sphere({ algorithm: 'generational', population: 6, islands }, { noise: { rescore: true } }),
    ],
  ])('have one history whatever the pauses: %s', async (_, described) => {
    const { run, resume } = bench()
    const whole = await run(described)
    await run(described, { steps: 5 })
    await resume(2, { steps: 2 })
    expect(await resume(2)).toMatchObject({ digest: whole.digest, generations: 12, status: 'finished' })
    const ids = whole.saved.history.members(12)
    expect(new Set(ids).size).toBe(ids.length)
  })

  test.each(['differential-evolution', 'beam', 'one-to-one'])(
    'take in a design added by hand: %s',
    async (algorithm) => {
      const size = algorithm === 'beam' ? { width: 1 } : { population: 4 }
      const { ask, resume } = await inspect(sphere({ algorithm, ...size, islands }), { steps: 3 })
      await ask('whatIf.add', { id: 1, changes: range(3).map((slot) => ({ part: 0, slot, value: '0' })) })
      expect(await resume()).toMatchObject({ status: 'finished', bestFitness: [0] })
    },
  )

  test('take in a design added by hand after all have converged, and keep their own', async () => {
    const described = genes(
      [{ name: 'x', type: 'integer', min: 0, max: 9, count: 3 }],
      'sum(min(x, 9.5 - x))',
      {
        search: { algorithm: 'beam', width: 2, islands: { count: 3, migrants: 0 } },
      },
    )
    const { ask, resume } = await inspect(described)
    const before = await resume()
    expect(before.reason).toBe('converged')
    await ask('whatIf.add', { id: 1, changes: range(3).map((slot) => ({ part: 0, slot, value: '0' })) })
    const after = await resume()
    expect(after).toMatchObject({ reason: 'converged', bestFitness: [0] })
    expect(after.saved.history.members(before.generations + 1)).toHaveLength(6)
  })
})
