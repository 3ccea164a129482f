import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Counters } from '#engine/counters.ts'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { valuesAt } from '../../support/cgp.ts'
import { planOf, problemsOf } from '../../support/engine.ts'
import { built, connect, generationsOf, network, setBias, split, toggle } from '../../support/neat.ts'

const FUNCTIONS = {
  sigmoid: (x) => 1 / (1 + Math.exp(-4.9 * x)),
  tanh: Math.tanh,
  relu: (x) => Math.max(0, x),
  identity: (x) => x,
  sin: Math.sin,
  gaussian: (x) => Math.exp(-(x ** 2)),
  step: (x) => Number(x > 0),
}

/** Straight from the view, by recursion, which a loop among the forward links would overflow. */
function slowly({ nodes, links }, rows) {
  let before = nodes.map(() => 0)
  return rows.map((row) => {
    const now = []
    const valueOf = (part) => {
      const { role, activation, bias } = nodes[part]
      if (!activation) return role === 'bias' ? 1 : row[part]
      return (now[part] ??= FUNCTIONS[activation](
        links
          .filter(({ to, isEnabled }) => to === part && isEnabled)
          .reduce(
            (sum, { from, weight, isRecurrent }) =>
              sum + weight * (isRecurrent ? before[from] : valueOf(from)),
            bias,
          ),
      ))
    }
    before = nodes.map((_, part) => valueOf(part))
    return before.filter((_, part) => nodes[part].role === 'output')
  })
}

const BUSY = {
  addNode: 0.4,
  addConnection: 0.8,
  removeConnection: 0.2,
  toggle: 0.2,
  changeActivation: 0.5,
  mutateBiases: 0.5,
}

test('however they are bred, networks are sound, read back, and compute what they show', async () => {
  const seen = { hidden: 0, loops: 0, disabled: 0 }
  const choices = {
    recurrent: fc.boolean(),
    biasNode: fc.boolean(),
    start: fc.constantFrom('full', 'unconnected'),
  }
  const check = async (settings, ties) => {
    const project = network(
      { ...settings, outputs: 2, activations: [...ACTIVATIONS], weightLimit: 3 },
      {
        search: { ...BUSY, ties, population: 12, species: 3 },
        objectives: [{ name: 'hidden', goal: 'maximize' }],
      },
    )
    const { representation } = planOf(project)
    const genes = new Map()
    for (const { genome } of generationsOf(project, 14).flatMap(({ born }) => born)) {
      const view = representation.view(genome)
      const { nodes, links } = view.network
      const pairs = links.map(({ from, to }) => `${nodes[from].id} ${nodes[to].id}`)
      expect(new Set(pairs).size).toBe(links.length)
      links.forEach(({ innovation, from, to, weight, isRecurrent }, place) => {
        // One number is one connection, all through the run.
        if (genes.has(innovation) && genes.get(innovation) !== pairs[place])
          expect.fail(`${innovation} is two genes`)
        genes.set(innovation, pairs[place])
        const isForward = nodes[from].layer < nodes[to].layer
        if (
          innovation <= links[place - 1]?.innovation ||
          Math.abs(weight) > 3 ||
          !(isRecurrent ? settings.recurrent : isForward)
        )
          expect.fail(JSON.stringify(view.network))
      })
      const stored = representation.decode(genomeBytes(representation, genome))
      expect([representation.print(stored), representation.identity(stored)]).toEqual([
        view.text,
        representation.identity(genome),
      ])
      const rows = [
        [0.3, -1],
        [0.8, 0.1],
        [-0.2, 0.5],
      ]
      const model = representation.model(genome)
      const stepped = rows.map((row) => [...model.step(Float64Array.from(row))])
      expect(stepped).toEqual(
        slowly(view.network, rows).map((row) => row.map((value) => expect.closeTo(value, 9))),
      )
      model.reset()
      expect([...model.step(Float64Array.from(rows[0]))]).toEqual(stepped[0])
      const columns = model.columns([Float64Array.of(0.3, 0.8), Float64Array.of(-1, 0.1)], 2)
      expect(columns.map((column) => column[0] + 0)).toEqual(stepped[0].map((value) => value + 0))
      seen.hidden += nodes.filter(({ role }) => role === 'hidden').length
      seen.loops += links.filter(({ isRecurrent }) => isRecurrent).length
      seen.disabled += links.filter(({ isEnabled }) => !isEnabled).length
    }
  }
  await fc.assert(fc.asyncProperty(fc.record(choices), fc.constantFrom('smaller', 'random'), check), {
    numRuns: 12,
  })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200)
})

test('a hidden node with no inputs still feeds its bias forward', () => {
  const { plan, genome } = built([connect(0, 2, 3), split(0, 2), toggle(0, 3), setBias(3, 0.5)])
  expect(plan.representation.print(genome)).toBe('h3 = identity(0.5)\ny = identity(0 + 3 * h3)\n')
  expect(valuesAt(plan, genome, 7, 7)).toEqual([1.5])
  expect(plan.representation.model(genome).columns([Float64Array.of(7), Float64Array.of(7)], 1)[0][0]).toBe(
    1.5,
  )
})

test('a split disables the link and passes its weight on; a loop carries the step before', () => {
  const { plan, genome } = built([connect(0, 2, -2), split(0, 2), connect(2, 3, 0.5)], { recurrent: true })
  const { view, model } = plan.representation
  expect(view(genome).network.links).toMatchObject([
    { innovation: 1, weight: -2, isEnabled: false },
    { innovation: 3, from: 0, to: 3, weight: 1 },
    { innovation: 4, from: 3, to: 2, weight: -2 },
    { innovation: 5, from: 2, to: 3, isRecurrent: true },
  ])
  const running = model(genome)
  expect([1, 0, 0].map((a) => running.step(Float64Array.of(a, 0))[0])).toEqual([-2, 2, -2])
  expect(() => built([connect(0, 2, 1), split(0, 2), connect(2, 3, 1)])).toThrow('not recurrent')
})

test('a start is fully connected or not at all, and a bias node is an input of 1', () => {
  const linksOf = (settings) => {
    const { representation } = planOf(network({ outputs: 3, ...settings }))
    return representation.view(representation.create(new Random(1))).network.links.length
  }
  expect([{}, { biasNode: true }, { start: 'unconnected' }].map(linksOf)).toEqual([6, 9, 0])
  const { plan, genome } = built([connect(2, 3, 4)], { biasNode: true })
  expect([plan.representation.print(genome), valuesAt(plan, genome, 0, 0)]).toEqual([
    'y = identity(0 + 4 * bias)\n',
    [4],
  ])
})

describe('breeding', () => {
  const STILL = {
    crossoverRate: 0,
    mutateWeights: 0,
    mutateBiases: 0,
    addNode: 0,
    addConnection: 0,
    removeConnection: 0,
    toggle: 0,
  }
  /** The first parent is given the worse fitness, unless they tie. */
  function litterOf(search, parents, { isTie = false, count = 300, counters = new Counters() } = {}) {
    const { plan } = built([], {}, { ...STILL, ...search })
    const population = parents.map((genome, place) =>
      Object.assign(new Individual(genome, 'given', []), { id: place + 1, fitness: [isTie ? 0 : place] }),
    )
    let turn = 0
    const breeding = { population, counters, ranking: plan.ranking, random: new Random(1) }
    const litter = []
    breeding.nextParent = () => population[turn++ % population.length]
    while (litter.length < count) plan.search.variation(breeding, litter)
    return litter.map(({ genome, parents }) => ({ parents, ...plan.representation.view(genome).network }))
  }
  const shareOf = (litter, holds) => litter.filter(holds).length / litter.length
  const large = built([connect(0, 2, 1), connect(1, 2, 5), split(1, 2)]).genome
  const small = built([connect(0, 2, 3)]).genome

  test('the same split gets the same numbers within a generation, and new ones once it has died out', () => {
    const counters = new Counters()
    const numbersOf = () =>
      new Set(
        litterOf({ addNode: 1 }, [small], { counters, count: 5 }).map(
          ({ nodes, links }) => `${nodes[3].id}: ${links.map(({ innovation }) => innovation)}`,
        ),
      )
    expect([numbersOf(), numbersOf()]).toEqual([new Set(['3: 1,3,4']), new Set(['4: 1,5,6'])])
  })

  test('matching genes come from either parent or their mean, and the others from the fitter', () => {
    const litter = litterOf({ crossoverRate: 1 }, [small, large])
    expect(
      new Set(litter.map(({ parents, links }) => `${parents}: ${links.map(({ innovation }) => innovation)}`)),
    ).toEqual(new Set(['2,1: 1,2,3,4']))
    expect([1, 2, 3].map((weight) => shareOf(litter, ({ links }) => links[0].weight === weight))).toEqual(
      [0.3, 0.4, 0.3].map((share) => expect.closeTo(share, 0.8)),
    )
    expect(litterOf({ crossoverRate: 1 }, [large, small]).every(({ links }) => links.length === 1)).toBe(true)
  })

  test('a gene that either parent has disabled stays so three times in four', () => {
    const disabled = built([connect(0, 2, 3), toggle(0, 2)]).genome
    expect(
      shareOf(litterOf({ crossoverRate: 1 }, [disabled, small]), ({ links }) => !links[0].isEnabled),
    ).toBeCloseTo(0.75, 0.8)
  })

  test("equals pass on the smaller's genes, or each unmatched one by chance", () => {
    const tied = (ties, parents) => litterOf({ crossoverRate: 1, ties }, parents, { isTie: true })
    expect(tied('smaller', [large, small]).every(({ links }) => links.length === 1)).toBe(true)
    for (const parents of [
      [large, small],
      [small, large],
    ])
      expect(
        shareOf(tied('random', parents), ({ links }) => links.some(({ innovation }) => innovation === 2)),
      ).toBeCloseTo(0.5, 0.8)
  })

  test('compatibility weighs excess genes, disjoint genes and weights', () => {
    const { compatibility } = built([]).plan.representation
    const other = built([connect(1, 2, 2)]).genome
    const factors = { excess: 100, disjoint: 10, weight: 1 }
    expect([
      compatibility(large, other, factors),
      compatibility(other, large, factors),
      compatibility(large, large, factors),
    ]).toEqual([213, 213, 0])
  })
})

test.each([
  [{ inputs: undefined }, {}, 'Say how many inputs'],
  [{ inputs: 1000, outputs: 1000 }, {}, '1,000,000 connections'],
  [{}, { search: { kill: 0, keepSurvivors: true } }, 'no room for children'],
  [{}, { search: { elites: 6 } }, 'would be all elites'],
  [
    {},
    {
      search: { algorithm: 'speciated' },
      objectives: ['hidden', 'size'].map((name) => ({ name, goal: 'minimize' })),
    },
    'Use "nsga2"',
  ],
])('%j %j is refused', (settings, rest, message) => {
  expect(problemsOf(network(settings, rest))).toEqual([expect.stringContaining(message)])
})
