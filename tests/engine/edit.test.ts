import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { InputError } from '#shared/problems.ts'
import { load, planOf } from '../support/engine.ts'
import { genes, reals } from '../support/genes.ts'
import { programs } from '../support/inspection.ts'
import { project } from '../support/projects.ts'
import { faultsOf, randomLibrary } from './library/randomLibrary.ts'

function attempt(work) {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

describe('a library', () => {
  test('on any library, an edit or a knockout is valid or refused, and leaves the original alone', async () => {
    const done = { edits: 0, knockouts: 0 }
    const check = async (library, seed) => {
      // Rules that cannot be met take long to give up on.
      fc.pre(Object.values(library.sections).every(({ rules }) => rules.length === 0))
      const representation = load(project(library)).plan?.representation
      const random = new Random(seed)
      const genome = representation && attempt(() => representation.create(random))
      fc.pre(genome !== undefined)
      const { view, edit, knockOut } = representation
      const before = view(genome)
      fc.pre(before.nodes.length <= 40)
      const shown = before.nodes.flatMap(({ id: part, values }) =>
        values.flatMap(({ value, isFixed }, slot) => (isFixed ? [] : [{ part, slot, value }])),
      )
      expect(view(edit(genome, shown))).toEqual(before)
      const changes = [
        ...before.nodes.map(({ id: part }) => ({ part, value: '' })),
        ...shown.map((change) => ({ ...change, value: random.pick(shown).value })),
      ]
      for (const change of changes) {
        const edited = attempt(() => edit(genome, [change, random.pick(changes)]))
        if (!edited) continue
        expect(faultsOf(library, view(edited))).toEqual([])
        done.edits++
      }
      for (const knocked of knockOut(genome)) {
        expect(faultsOf(library, view(knocked.genome))).toEqual([])
        expect(knocked.genome.equals(genome)).toBe(false)
        done.knockouts++
      }
      expect(view(genome)).toEqual(before)
    }
    await fc.assert(fc.asyncProperty(randomLibrary, fc.nat(), check), { numRuns: 30 })
    expect(Math.min(done.edits, done.knockouts)).toBeGreaterThan(20)
  })

  function oneValue(parameter) {
    const { representation } = planOf(
      project(
        {
          kind: 'library',
          macros: { value: { text: '{v}', parameters: { v: parameter } } },
          sections: { main: { kind: 'sequence', items: [{ macro: 'value' }] } },
        },
        { objectives: [{ name: 'f', goal: 'minimize', formula: 'size' }] },
      ),
    )
    const genome = representation.create(new Random(1))
    return (value) => representation.print(representation.edit(genome, [{ part: 0, slot: 0, value }]))
  }

  test.each([
    [{ type: 'integer', min: -5, max: 5 }, '-3', '6', '6 is outside -5 to 5.'],
    [{ type: 'integer', min: -5, max: 5 }, '0', '', '"" is not a number.'],
    [
      { type: 'integer', min: 0, max: '18446744073709551615' },
      '18446744073709551615',
      '-1',
      'not one of its',
    ],
    [{ type: 'real', min: 0, max: 1 }, '0.25', 'half', '"half" is not a number.'],
    [{ type: 'real', min: 0, max: 1, step: 0.1 }, '0.3', '0.33', 'the nearest is 0.3'],
    [{ type: 'choice', values: ['add', 'mul'] }, 'mul', 'mull', 'Did you mean "mul"?'],
    [{ type: 'choice', values: [10, 20] }, '20', '1', '1 is not one of its values.'],
    [{ type: 'bits', pattern: '1--' }, '101', '10', 'Expected 3 values, but found 2.'],
    [{ type: 'characters', alphabet: 'a b', length: 3 }, ' ba', 'abc', '"c" is not one of its values.'],
    [{ type: 'permutation', values: ['a', 'a+', 'b'] }, 'b a+ a', 'a a b', 'not one of its values'],
    [{ type: 'permutation', length: 3, delimiter: '-' }, '2-0-1', '2-0', 'Expected 3 values'],
  ])('%j takes %j and refuses %j', (parameter, good, bad, words) => {
    const set = oneValue(parameter)
    expect(set(good)).toBe(good)
    expect(() => set(bad)).toThrow(words)
  })

  test('a number may have spaces around it, or a plus sign', () => {
    expect([' 4 ', '+4'].map(oneValue({ type: 'integer', min: 0, max: 5 }))).toEqual(['4', '4'])
  })

  test('nodes go and references move only where the library allows', () => {
    const { create, view, edit, knockOut } = planOf(programs()).representation
    const random = new Random(1)
    const genome = Array.from({ length: 50 }, () => create(random)).find((one) =>
      /^.+\n(.+\n)*jz .+\n(.+\n){3,}(.+:\n)?halt/.test(view(one).text),
    )
    const { nodes } = view(genome)
    const [skip, halt] = ['skip', 'halt'].map((name) => nodes.find(({ kind }) => kind === name).id)
    const aim = (place) => view(edit(genome, [{ part: skip, slot: 1, value: `n${place + 1}` }]))
    expect(aim(halt).edges).toContainEqual({ from: skip, to: halt, kind: 'reference', label: 'target' })
    expect(() => aim(0)).toThrow('{target} cannot name "n1" from here.')
    expect(view(edit(genome, [{ part: skip }])).nodes).toHaveLength(nodes.length - 1)
    expect(() => edit(genome, [{ part: skip }, { part: skip }])).toThrow(`no node ${skip + 1}`)
    expect(() => edit(genome, [{ part: halt }])).toThrow('The section "main" cannot do without this node.')
    expect(() => edit(genome, [{ part: 999 }])).toThrow('no node 1000')
    expect(() => edit(genome, [{ part: halt, slot: 0, value: '1' }])).toThrow('cannot be changed')
    const actions = new Map([...knockOut(genome)].map(({ part, action }) => [part, action]))
    expect([actions.get(skip), actions.get(halt)]).toEqual(['removed', undefined])
  })
})

describe('genes', () => {
  const { fromValues, print, edit, knockOut } = planOf(
    genes([
      reals(2, 0, 10),
      { name: 'metal', type: 'choice', values: ['steel', 'tin'] },
      { name: 'order', type: 'permutation', values: ['a', 'b', 'c'] },
      { name: 'coded', type: 'integer', min: 0, max: 6, bits: 4, encoding: 'gray' },
      { name: 'fixed', type: 'integer', min: 1, max: 1 },
    ]),
  ).representation
  const values = { x: [1, 5], metal: 'steel', order: ['a', 'b', 'c'], coded: 6, fixed: 1 }
  const genome = fromValues(values)
  const read = (cells) => JSON.parse(print(cells))

  test.each([
    [0, 1, '2.5', { x: [1, 2.5] }],
    [1, 0, 'Tin', { metal: 'tin' }],
    [2, 0, 'c', { order: ['c', 'b', 'a'] }],
    [3, 0, '2', { coded: 2 }],
  ])('gene %i, value %i, becomes %s', (part, slot, value, changed) => {
    expect(read(edit(genome, [{ part, slot, value }]))).toEqual({ ...values, ...changed })
    expect(read(genome)).toEqual(values)
  })

  test.each([
    [{ part: 0, slot: 0, value: '11' }, '11 is outside 0 to 10.'],
    [{ part: 1, slot: 0, value: 'stel' }, 'Did you mean "steel"?'],
    [{ part: 3, slot: 0, value: '1.5' }, 'between its steps'],
    [{ part: 0, slot: 2, value: '1' }, 'no such value'],
    [{ part: 9, slot: 0, value: '1' }, 'no such value'],
    [{ part: 0, value: '' }, 'no such value'],
  ])('%j is refused', (change, words) => {
    expect(() => edit(genome, [change])).toThrow(words)
  })

  test('each value that can change is reset by itself', () => {
    expect([...knockOut(genome)].map(({ part, slot, genome: cells }) => [part, slot, read(cells)])).toEqual(
      [
        [0, 0, { x: [5, 5] }],
        [0, 1, { x: [1, 0] }],
        [1, 0, { metal: 'tin' }],
        [2, 0, { order: ['b', 'a', 'c'] }],
        [2, 1, { order: ['a', 'c', 'b'] }],
        [2, 2, { order: ['c', 'b', 'a'] }],
        [3, 0, { coded: 3 }],
      ].map(([part, slot, changed]) => [part, slot, { ...values, ...changed }]),
    )
  })

  test('a very long genome is reset gene by gene', () => {
    const { representation } = planOf(genes([reals(2001), { ...reals(2), name: 'y' }]))
    const knocked = [...representation.knockOut(representation.create(new Random(1)))]
    expect(knocked.map(({ part, slot }) => [part, slot])).toEqual([
      [0, undefined],
      [1, undefined],
    ])
    expect(JSON.parse(representation.print(knocked[1].genome)).y).toEqual([0.5, 0.5])
  })
})
