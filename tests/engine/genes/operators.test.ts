import { describe, expect, test } from 'vitest'
import { mean, offspring, range, reals } from '../../support/genes.ts'

const flat = (value, count = 20) => Array(count).fill(value)
const cuts = ({ x }) => x.filter((value, index) => index > 0 && value !== x[index - 1]).length
const cross = (gene, crossover, parents) =>
  offspring(gene, { crossover: { probability: 1, ...crossover } }, parents)
const order = { name: 'x', type: 'permutation', length: 9 }
const pairsOf = (tour) => tour.map((place, index) => [place, tour[(index + 1) % tour.length]].sort().join())

describe('crossover', () => {
  test.each([1, 2, 5])(
    'n-point makes exactly %d cuts, anywhere, and the children complement each other',
    (points) => {
      const children = cross(reals(20), { kind: 'n-point', points }, [flat(0), flat(1)])
      expect(new Set(children.map(cuts))).toEqual(new Set([points]))
      expect(children[0].x.map((value, index) => value + children[1].x[index])).toEqual(flat(1))
      if (points === 1) expect(new Set(children.map(({ x }) => x.lastIndexOf(x[0]))).size).toBe(19)
    },
  )

  test.each([
    { kind: 'n-point', points: 2 },
    { kind: 'uniform' },
    { kind: 'segmented' },
    { kind: 'weighted-uniform' },
  ])('$kind mixes three parents, and names them', (crossover) => {
    const children = cross(reals(20), { ...crossover, parents: 3 }, [flat(0), flat(0.5), flat(1)])
    expect(children.some(({ x }) => new Set(x).size === 3)).toBe(true)
    expect(children[1].parents).toEqual([2, 1, 3])
  })

  test('uniform is even, weighted-uniform follows fitness, and segmented cuts as often as asked', () => {
    const shareOfSecond = (kind) =>
      mean(
        cross(reals(40), { kind }, [flat(0, 40), flat(1, 40)])
          .filter((_, index) => index % 2 === 0)
          .flatMap(({ x }) => x),
      )
    expect(shareOfSecond('uniform')).toBeCloseTo(0.5, 1)
    expect(shareOfSecond('weighted-uniform')).toBeCloseTo(0.25, 1)
    expect(
      mean(cross(reals(20), { kind: 'segmented', cutProbability: 0.3 }, [flat(0), flat(1)]).map(cuts)) / 19,
    ).toBeCloseTo(0.3, 1)
  })

  test('a mating that is not crossed gives copies with one parent', () => {
    const children = cross(reals(20), { kind: 'n-point', probability: 0.25 }, [flat(0), flat(1)])
    const copies = children.filter(({ operator }) => operator === 'copy')
    expect(copies.length / children.length).toBeCloseTo(0.75, 1)
    expect(new Set(copies.map((child) => [cuts(child), child.parents.length].join()))).toEqual(
      new Set(['0,1']),
    )
  })

  test('blend reaches alpha beyond the parents', () => {
    const values = cross(reals(20, -9, 9), { kind: 'blend', alpha: 0.25 }, [flat(0), flat(4)]).flatMap(
      ({ x }) => x,
    )
    expect([Math.min(...values), Math.max(...values)].map((end) => end.toFixed(1))).toEqual(['-1.0', '5.0'])
  })

  test('sbx keeps the mean, and spreads by the published distribution', () => {
    const children = cross(reals(50, -1e6, 1e6), { kind: 'sbx', eta: 2 }, [flat(-1, 50), flat(1, 50)])
    for (const [index, value] of children[0].x.entries())
      expect(value + children[1].x[index]).toBeCloseTo(0, 9)
    const spreads = children.flatMap(({ x }) => x.map(Math.abs)).filter((spread) => spread !== 1)
    expect(spreads.length / (50 * children.length)).toBeCloseTo(0.5, 1)
    for (const [limit, share] of [
      [0.5, 0.5 ** 4],
      [1, 0.5],
      [2, 1 - 0.5 ** 4],
    ]) {
      expect(Math.abs(mean(spreads.map((spread) => Number(spread <= limit))) - share)).toBeLessThan(0.015)
    }
  })

  test.each([
    ['order', [8, 2, 6, 7, 1, 5, 4, 0, 3], '271345608'],
    ['pmx', [3, 4, 1, 0, 7, 6, 5, 8, 2], '312076548'],
  ])('%s gives the child that working it by hand does', (kind, other, child) => {
    expect(
      offspring(order, { crossover: { kind, probability: 1 } }, [range(9), other], 1000).map(({ x }) =>
        x.join(''),
      ),
    ).toContain(child)
  })

  test('inver-over brings in a pair of neighbours from the member that it names', () => {
    const guide = [0, 2, 4, 6, 8, 1, 3, 5, 7]
    const children = cross(order, { kind: 'inver-over', randomShare: 0, reversals: 1 }, [
      range(9),
      guide,
    ]).filter(({ parents }) => parents.length > 1)
    expect(children.length).toBeGreaterThan(250)
    for (const { x } of children) {
      const gained = pairsOf(x).filter((pair) => !pairsOf(range(9)).includes(pair))
      expect(gained.length).toBeLessThanOrEqual(2)
      expect(gained.some((pair) => pairsOf(guide).includes(pair))).toBe(true)
    }
  })
})

describe('mutation', () => {
  const mutate = (mutation, gene = reals(20, 0, 10), parent = flat(5)) =>
    offspring(gene, { mutation }, [parent], 1000)
  const changes = (mutation) => mutate(mutation).map(({ x }) => x.filter((value) => value !== 5).length)
  const moves = (mutation) =>
    mutate({ ...mutation, percent: 100 }).flatMap(({ x }) => x.map((value) => value - 5))

  test('acts by probability, count or percentage', () => {
    expect(mean(changes({ kind: 'random', geneProbability: 0.2 })) / 20).toBeCloseTo(0.2, 1)
    expect(mean(changes({ kind: 'random' }))).toBeCloseTo(1, 0)
    for (const [amount, count] of [
      [{ genes: 3 }, 3],
      [{ percent: 25 }, 5],
      [{ percent: 1 }, 1],
      [{ geneProbability: 1 }, 20],
      [{ geneProbability: 0 }, 0],
    ]) {
      expect(new Set(changes({ kind: 'random', ...amount }))).toEqual(new Set([count]))
    }
    expect(mean(changes({ kind: 'random', genes: 1, probability: 0.3 }))).toBeCloseTo(0.3, 1)
  })

  test('moves numbers as each kind should', () => {
    const ends = (values) => [Math.min(...values), Math.max(...values)].map((end) => end.toFixed(1))
    expect(ends(moves({ kind: 'random' }))).toEqual(['-5.0', '5.0'])
    expect(ends(moves({ kind: 'random', offset: [-1, 2] }))).toEqual(['-1.0', '2.0'])
    expect(Math.sqrt(mean(moves({ kind: 'gaussian', sigma: 0.05 }).map((move) => move ** 2)))).toBeCloseTo(
      0.5,
      1,
    )
    expect(mean(moves({ kind: 'polynomial', eta: 20 }).map(Math.abs))).toBeCloseTo(10 / 22, 1)
  })

  test('bit-flip always flips', () => {
    expect(
      new Set(
        mutate({ kind: 'bit-flip', genes: 2 }, { name: 'x', type: 'bits', length: 20 }, flat(0)).map(
          ({ x }) => 20 * mean(x),
        ),
      ),
    ).toEqual(new Set([2]))
  })

  test('swap, inversion, insertion and scramble give exactly their own rearrangements', () => {
    const results = (kind) =>
      new Set(mutate({ kind }, { ...order, length: 4 }, range(4)).map(({ x }) => x.join('')))
    expect(results('swap')).toEqual(new Set(['1023', '2103', '3120', '0213', '0321', '0132']))
    expect(results('inversion')).toEqual(new Set(['1023', '2103', '3210', '0213', '0321', '0132']))
    expect(results('insertion')).toEqual(
      new Set(['1023', '1203', '1230', '0213', '0231', '0132', '2013', '3012', '0312']),
    )
    expect(results('scramble').size).toBe(24)
  })

  test('adaptive treats the children of weak and strong parents differently', () => {
    const mutation = {
      kind: 'adaptive',
      weak: { kind: 'random', genes: 7 },
      strong: { kind: 'random', genes: 2 },
    }
    const children = offspring(reals(20), { mutation, crossover: { kind: 'uniform', probability: 0 } }, [
      flat(0.5),
      flat(0.5),
    ])
    expect(
      new Set(children.map(({ x, parents }) => `${parents}: ${x.filter((value) => value !== 0.5).length}`)),
    ).toEqual(new Set(['1: 2', '2: 7']))
  })
})
