import { describe, expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { Tuning } from '#engine/tuning.ts'
import { planOf, problemsOf } from '../../support/engine.ts'
import { range } from '../../support/genes.ts'
import { project } from '../../support/projects.ts'

/** `count` lines, each one value. */
const lines = (parameter, count = 1) => ({
  kind: 'library',
  macros: { line: { text: '{v}\n', parameters: { v: parameter } } },
  sections: { main: { kind: 'pool', size: [count, count], items: [{ macro: 'line' }] } },
})

/** Many litters of one operator, as texts, each with the population that it was bred from. */
function litters(library, operator, search = {}, count = 200) {
  const plan = planOf(
    project(library, { search: { operators: { [operator]: 1 }, sigma: 0, adapt: false, ...search } }),
  )
  const { representation, ranking } = plan
  const [random, tuning] = [new Random(1), new Tuning(plan.search.settings, ranking)]
  const textOf = ({ genome }) => representation.print(genome).trim()
  return range(count).map(() => {
    const population = range(3).map(() => new Individual(representation.create(random), 'random', []))
    const [waiting, litter] = [[...population], []]
    plan.search.variation({ nextParent: () => waiting.shift(), population, ranking, random, tuning }, litter)
    return { parents: population.map(textOf), children: litter.map(textOf) }
  })
}
const births = (...given) => {
  const all = litters(...given).flatMap(({ parents, children }) =>
    children.map((child) => [child, ...parents]),
  )
  expect(all.length).toBeGreaterThan(50)
  return all
}
const changes = (child, parent) => range(child.length).filter((place) => child[place] !== parent[place])
const ones = (bits) => [...bits].filter((bit) => bit === '1').length

describe('bit strings', () => {
  const pattern = '1------0------'
  const bits = lines({ type: 'bits', pattern })
  const vote = (parent, place) =>
    ones(parent.at(place - 1) + parent[place] + parent[(place + 1) % parent.length]) >= 2

  test.each([
    ['flip-bit', 1, () => true],
    ['flip-3-bits', 3, () => true],
    ['flip-5-bits', 5, () => true],
    ['scan-bits', 1, () => true],
    ['set-bit', 1, (isOne) => isOne],
    ['reset-bit', 1, (isOne) => !isOne],
    ['local-majority', 1, (isOne, parent, place) => isOne === vote(parent, place)],
    ['local-minority', 1, (isOne, parent, place) => isOne !== vote(parent, place)],
    ['global-majority', 1, (isOne, parent) => isOne === ones(parent) > 7],
    ['global-minority', 1, (isOne, parent) => isOne !== ones(parent) > 7],
  ])('%s changes %i free bits as it says', (operator, count, isRight) => {
    for (const [child, parent] of births(bits, operator)) {
      const changed = changes(child, parent)
      expect(changed).toHaveLength(count)
      for (const place of changed)
        expect([pattern[place], isRight(child[place] === '1', parent, place)]).toEqual(['-', true])
    }
  })

  test('flip-bits-uniformly flips one on average', () => {
    const flips = births(bits, 'flip-bits-uniformly', {}, 1000).flatMap(([child, parent]) =>
      changes(child, parent),
    )
    expect(flips.length / 1000).toBeCloseTo(1, 0.6)
  })
})

describe('permutations', () => {
  const order = lines({ type: 'permutation', values: [...'abcdefghijkl'], delimiter: '' })
  const shared = (one, other) =>
    range(11).filter((place) => Math.abs(other.indexOf(one[place]) - other.indexOf(one[place + 1])) === 1)
      .length

  test('swap reverses one stretch', () => {
    for (const [child, parent] of births(order, 'swap')) {
      const changed = changes(child, parent)
      const [from, to] = [changed[0], changed.at(-1) + 1]
      expect(child.slice(from, to)).toBe([...parent.slice(from, to)].reverse().join(''))
    }
  })

  test("inver-over gives values the mate's neighbours", () => {
    const all = births(order, 'inver-over')
    for (const [child] of all) expect([...child].sort().join('')).toBe('abcdefghijkl')
    expect(
      all.filter(([child, parent, mate]) => shared(child, mate) > shared(parent, mate)).length,
    ).toBeGreaterThan(0.7 * all.length)
  })
})

describe('a scan', () => {
  test('of an integer tries its neighbours within the range, in its steps', () => {
    for (const {
      parents: [parent],
      children,
    } of litters(lines({ type: 'integer', min: 0, max: 40, step: 5 }), 'scan-integer'))
      expect(children.map(Number)).toEqual(
        [5, -5, 10, -10, 15, -15]
          .map((move) => Number(parent) + move)
          .filter((value) => value >= 0 && value <= 40),
      )
    const [{ parents, children }] = litters(
      lines({ type: 'integer', min: '1152921504606846976', max: '9223372036854775807' }),
      'scan-integer',
    )
    expect(BigInt(children[0]) - BigInt(parents[0])).toBe(1n)
  })

  test('of a choice tries every other value', () => {
    for (const { parents, children } of litters(
      lines({ type: 'choice', values: [...'abcde'] }),
      'scan-choice',
    ))
      expect([parents[0], ...children].sort()).toEqual([...'abcde'])
  })

  test('of a reference tries every other target', () => {
    for (const { parents, children } of litters(
      { ...lines({ type: 'localRef' }, 5), label: '' },
      'scan-reference',
    )) {
      const changed = children.map((child) => changes(child, parents[0]))
      expect([new Set(children).size, new Set(changed.flat()).size]).toEqual([3, 1])
    }
  })

  test('of a real tries several values of the one real', () => {
    for (const { parents, children } of litters(
      lines({ type: 'real', min: 0, max: 1 }, 4),
      'scan-real',
      {},
      20,
    )) {
      expect(children).toHaveLength(6)
      expect(
        new Set(children.flatMap((child) => changes(child.split('\n'), parents[0].split('\n')))).size,
      ).toBe(1)
    }
  })
})

test.each(['differential', 'allopatric-differential'])(
  '%s adds a weighted difference of two members to the reals',
  (operator) => {
    const differential = { weight: 0.25, crossoverRate: 1 }
    for (const texts of births(lines({ type: 'real', min: 0, max: 1 }, 3), operator, { differential })) {
      const [child, ...members] = texts.map((text) => text.split('\n').map(Number))
      const fits = (one, other) =>
        child.every(
          (value, place) =>
            Math.abs(
              value - Math.max(0, Math.min(1, members[0][place] + 0.25 * (one[place] - other[place]))),
            ) < 1e-12,
        )
      expect(members.some((one) => members.some((other) => fits(one, other)))).toBe(true)
    }
  },
)

const many = lines({ type: 'integer', min: 0, max: 1e9 }, 200)
const changedLines = ([child, parent]) => changes(child.split('\n'), parent.split('\n'))

test('uniform-crossover takes each place from either parent', () => {
  for (const texts of births(many, 'uniform-crossover', {}, 60)) {
    const [child, , mate] = texts.map((text) => text.split('\n'))
    expect(changedLines(texts).length).toSatisfy((count) => count > 70 && count < 130)
    for (const place of changedLines(texts)) expect(child[place]).toBe(mate[place])
  }
})

test('a mutation repeats with chance sigma', () => {
  const counts = births(many, 'alter-parameter', { sigma: 0.75 }).map((texts) => changedLines(texts).length)
  expect(counts.reduce((total, count) => total + count) / counts.length).toSatisfy(
    (mean) => mean > 3.4 && mean < 4.6,
  )
})

test('randomize keeps nothing of the parent', () => {
  for (const texts of births(many, 'randomize', {}, 51)) expect(changedLines(texts)).toHaveLength(200)
})

test('operators that suit nothing in the library are warned of', () => {
  expect(problemsOf(project(many, { search: { operators: { swap: 1 } } })).join()).toContain(
    'None of these operators applies',
  )
})
