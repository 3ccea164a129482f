import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { BUILT_IN_NODES } from '#shared/functions/builtInNodes.ts'
import { grid, valuesAt, wired } from '../../support/cgp.ts'
import { planOf } from '../../support/engine.ts'

const ALL = BUILT_IN_NODES.map(({ name }) => name)
const plan = planOf(grid({ inputs: ['a', 'b', 'c'], nodes: ALL }))
const arityOf = (name) => BUILT_IN_NODES.find((node) => node.name === name).arity

test.each([
  ['div', [6, 4], 1.5],
  ['div', [6, 0], 1],
  ['inverse', [0], 1],
  ['log', [-4], Math.log(4)],
  ['log', [0], 0],
  ['sqrt', [-9], 3],
  ['pow', [-2, 3], -8],
  ['pow', [-4, 0.5], 2],
  ['pow', [0, -1], 1],
  ['asin', [7], Math.PI / 2],
  ['exp', [1000], Infinity],
  ['sigmoid', [-1000], 0],
  ['cube', [-3], -27],
  ['greater', [2, 1], 1],
  ['xor', [0.5, -3], 0],
  ['nand', [1, 0], 1],
  ['if', [0, 5, 6], 6],
])('%s of %j is %d', (name, operands, value) => {
  const genome = wired(plan, [name, ...['a', 'b', 'c'].slice(0, arityOf(name))])
  expect(valuesAt(plan, genome, ...operands, 0, 0).slice(0, 1)).toEqual([value])
})

test('custom nodes take any number of inputs, and draw a start from a range', () => {
  const customNodes = [
    { name: 'noise', arity: 0, formula: 'k', parameters: { k: [3, 4] } },
    { name: 'mix', arity: 4, formula: 'w * x0 + x1 * x2 - x3^2', parameters: { w: 10 } },
  ]
  const own = planOf(grid({ nodes: [], customNodes }))
  const genome = wired(own, ['mix', 'a', 'b', 'b', 'a'])
  expect([own.representation.print(genome), valuesAt(own, genome, 2, 3)]).toEqual([
    'y = mix(a, b, b, a, 10)\n',
    [25],
  ])
  const random = new Random(1)
  const starts = Array.from({ length: 40 }, () =>
    own.representation.adjustable.read(own.representation.create(random)),
  )
  const drawn = starts.flat().filter((value) => value !== 10)
  expect(new Set(drawn).size).toBeGreaterThan(10)
  expect(drawn.every((value) => value >= 3 && value <= 4)).toBe(true)
})

test('whole columns give what single rows do, however often remembered columns are pushed out', () => {
  const { representation } = planOf(grid({ inputs: ['a', 'b', 'c'], nodes: ALL, columns: 30, outputs: 2 }))
  const random = new Random(5)
  const tables = [7, 13].map((count) =>
    [0, 1, 2].map(() => Float64Array.from({ length: count }, () => 2 * random.normal())),
  )
  for (let trial = 0; trial < 400; trial++) {
    const model = representation.model(representation.create(random))
    for (const inputs of [...tables, tables[0]]) {
      const columns = model.columns(inputs, inputs[0].length).map((column) => column.slice())
      for (const row of [0, inputs[0].length - 1])
        expect([...model.step(Float64Array.from(inputs, (column) => column[row]))]).toEqual(
          columns.map((column) => column[row]),
        )
    }
  }
})

test('gates on packed bits give what they give on numbers, and other nodes decline', () => {
  const customNodes = [{ name: 'majority', arity: 3, formula: 'x0 + x1 + x2 >= 2' }]
  const nodes = ['and', 'or', 'xor', 'not', 'nand', 'nor', 'xnor', 'if', 'less', 'mul', 'constant']
  const { representation } = planOf(grid({ inputs: ['a', 'b', 'c'], nodes, customNodes }))
  const words = [0xaa, 0xcc, 0xf0].map((word) => Int32Array.of(word))
  const random = new Random(1)
  for (let trial = 0; trial < 200; trial++) {
    const model = representation.model(representation.create(random))
    const [[packed]] = model.bits(words, 1)
    for (let row = 0; row < 8; row++)
      expect(model.step(Float64Array.from(words, ([word]) => (word >> row) & 1))[0]).toBe((packed >> row) & 1)
  }
  expect(plan.representation.model(wired(plan, ['add', 'a', 'b'])).bits(words, 1)).toBeUndefined()
})

test.each(ALL.filter((name) => arityOf(name) > 0))(
  'the gradient through %s is the slope of its values',
  (name) => {
    const own = planOf(grid({ nodes: [name, 'parameter', 'add', 'mul'], scaled: true }))
    const { adjustable, model } = own.representation
    const operands = ['n3', 'n4', 'n2'].slice(0, arityOf(name))
    const shape = wired(
      own,
      ['parameter'],
      ['parameter'],
      ['mul', 'a', 'n1'],
      ['add', 'n1', 'b'],
      [name, ...operands],
      ['mul', 'n5', 'n2'],
    )
    const values = [0.6, 1.7, 3, 0.5]
    const inputs = [Float64Array.of(0.9, -1.1, 1.3), Float64Array.of(0.25, 0.3, -1.9)]
    const at = (axis, shift) => [
      ...model(adjustable.replace(shape, values.with(axis, values[axis] + shift)))
        .columns(inputs, 3)[0]
        .slice(0, 3),
    ]
    const exact = model(adjustable.replace(shape, values))
    exact.columns(inputs, 3)
    const slopes = exact.slopes(0, 3).map((column) => column.slice(0, 3))
    expect(slopes).toHaveLength(2)
    slopes.forEach((column, axis) => {
      const [above, below] = [at(axis, 1e-6), at(axis, -1e-6)]
      column.forEach((slope, row) => expect(slope).toBeCloseTo((above[row] - below[row]) / 2e-6, 5))
    })
  },
)
