import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import { childOf, grid, readText, valuesAt, wired } from '../../support/cgp.ts'
import { evolve, planOf, problemsOf } from '../../support/engine.ts'

const NODES = ['add', 'sub', 'mul', 'neg', 'square', 'sin', 'max', 'constant', 'parameter']
const shapes = fc.record({
  rows: fc.integer({ min: 1, max: 3 }),
  columns: fc.integer({ min: 0, max: 12 }),
  levelsBack: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }),
})
const twoGenomes = [
  { outputs: ['z'], inputs: ['b'], nodes: ['add', 'parameter'], columns: 6 },
  { outputs: ['y'] },
]

/** Read from the view, so that it does not share the layout's own arithmetic. */
function expectWithinGrid({ grid: cells, edges, nodes }, { levelsBack = Infinity, genomes }) {
  for (const { from, to } of edges) {
    const [source, reader] = [cells[from], cells[to]]
    if (source.role === 'input') {
      expect(genomes?.[reader.genome].inputs ?? ['a', 'b']).toContain(source.name)
      continue
    }
    expect(source).toMatchObject({ role: 'node', genome: reader.genome })
    if (reader.role === 'output') continue
    expect(reader.column - source.column).toBeGreaterThan(0)
    expect(reader.column - source.column).toBeLessThanOrEqual(levelsBack)
  }
  for (const { id, kind } of nodes)
    if (genomes && cells[id].role === 'node' && cells[id].genome === 0)
      expect(genomes[0].nodes).toContain(kind)
}

describe.each([
  ['point', shapes],
  ['single-active', shapes],
  ...['insert-node', 'bypass-node', 'graft'].map((kind) => [
    kind,
    fc.record({ columns: fc.integer({ min: 1, max: 14 }) }),
  ]),
])('%s', (kind, anyShape) => {
  test('children stay within their grid, read back, and compute what they print', async () => {
    let born = 0
    const check = (shape, isSplit, scaled, seed) => {
      const settings = { ...shape, scaled, nodes: NODES, constants: [2, -0.5], outputs: ['y', 'z'] }
      if (isSplit) settings.genomes = twoGenomes
      const reorder = shape.rows === undefined ? 0.3 : 0
      const plan = planOf(grid(settings, { search: { mutation: { kind }, reorder } }))
      const { representation } = plan
      const random = new Random(seed)
      let parents = [representation.create(random), representation.create(random)]
      for (let step = 0; step < 8; step++) {
        const before = parents.map((genome) => genomeBytes(representation, genome))
        const child = childOf(plan, parents, random)?.genome
        expect(parents.map((genome) => genomeBytes(representation, genome))).toEqual(before)
        if (!child) continue
        born++
        const view = representation.view(child)
        expectWithinGrid(view, settings)
        const stored = representation.decode(genomeBytes(representation, child))
        expect(representation.view(stored)).toEqual(view)
        expect(representation.identity(stored)).toBe(representation.identity(child))
        const { y, z } = readText(view.text, { a: 0.7, b: -1.3 })
        expect(valuesAt(plan, child, 0.7, -1.3).map((value) => value + 0)).toEqual([y + 0, z + 0])
        const { length } = representation.adjustable.read(child)
        parents = [
          representation.adjustable.replace(
            child,
            Array.from({ length }, () => random.normal()),
          ),
          parents[0],
        ]
      }
    }
    await fc.assert(
      fc.asyncProperty(anyShape, fc.boolean(), fc.boolean(), fc.nat(), async (...drawn) => check(...drawn)),
      { numRuns: 25 },
    )
    expect(born).toBeGreaterThan(20)
  })
})

test('single-active changes exactly one gene that its parent expresses, and point mutation its share of all', () => {
  const random = new Random(1)
  const differences = (mutation) => {
    const plan = planOf(grid({ columns: 100 }, { search: { mutation } }))
    const parent = plan.representation.create(random)
    return Array.from({ length: 300 }, () => ({
      plan,
      parent,
      child: childOf(plan, [parent], random)?.genome ?? parent,
    }))
  }
  for (const { plan, parent, child } of differences({ kind: 'single-active' })) {
    const [before, after] = [parent, child].map((genome) => plan.representation.view(genome))
    const changed = before.nodes.flatMap(({ id, values }) =>
      values.filter(
        ({ value }, slot) => before.grid[id].isActive && value !== after.nodes[id].values[slot].value,
      ),
    )
    expect(changed).toHaveLength(1)
  }
  const counts = differences({ kind: 'point', rate: 0.1 }).map(
    ({ parent, child }) => parent.genes.filter((gene, place) => gene !== child.genes[place]).length,
  )
  expect(counts.reduce((a, b) => a + b) / counts.length).toBeCloseTo(30.1, -0.3)
})

test('reordering moves nodes, and leaves the function and its tuned values as they were', () => {
  const search = { reorder: 1, mutation: { kind: 'point', rate: 0.02 } }
  const plan = planOf(grid({ columns: 40, nodes: ['add', 'mul', 'parameter'] }, { search }))
  const { adjustable, print, view } = plan.representation
  const parent = adjustable.replace(
    wired(plan, ['parameter'], ['mul', 'a', 'n1'], ['parameter'], ['add', 'n2', 'n3']),
    [2.5, -7],
  )
  const random = new Random(2)
  const children = Array.from({ length: 60 }, () => childOf(plan, [parent], random)).filter(Boolean)
  const neutral = children.filter(({ genome }) => print(genome) === 'y = a * 2.5 + (-7)\n')
  expect(neutral.length).toBeGreaterThan(0.6 * children.length)
  const lastActive = ({ genome }) =>
    view(genome).grid.findLast(({ role, isActive }) => role === 'node' && isActive).column
  expect(new Set(neutral.map(lastActive)).size).toBeGreaterThan(8)
  expect(children[0].operator).toBe('reorder+point')
})

test('a graft brings tuned values, and names both parents', () => {
  const plan = planOf(grid({ nodes: ['mul', 'parameter'] }, { search: { mutation: { kind: 'graft' } } }))
  const donor = plan.representation.adjustable.replace(wired(plan, ['parameter'], ['mul', 'b', 'n1']), [42])
  const child = childOf(plan, [wired(plan, ['mul', 'a', 'a']), donor], new Random(1))
  expect(child.parents).toEqual([1, 2])
  expect(plan.representation.print(child.genome)).toContain('42')
})

test('a grid with no columns wires outputs to inputs, and with one input the run ends saying why', () => {
  const { individuals, print } = evolve(grid({ columns: 0 }, { stop: { generations: 5 } }))
  expect(new Set(individuals.map(print))).toEqual(new Set(['y = a\n', 'y = b\n']))
  expect(evolve(grid({ columns: 0, inputs: 1 }, { stop: { evaluations: 100 } })).reason).toBe('exhausted')
})

test('a very long chain compiles, prints and is stored in two bytes a gene', () => {
  const plan = planOf(grid({ columns: 20_000, levelsBack: 1, nodes: ['neg'], inputs: 1 }))
  const { representation } = plan
  const bytes = new Uint16Array(40_001)
  for (let node = 0; node < 20_000; node++) bytes[2 * node + 1] = node
  bytes[40_000] = 20_000
  const genome = representation.decode(new Uint8Array(bytes.buffer))
  expect([representation.size(genome), valuesAt(plan, genome, 3)]).toEqual([20_000, [3]])
  expect(representation.print(genome)).toMatch(/^y = -\(-\(/)
  expect(genomeBytes(representation, genome)).toEqual(new Uint8Array(bytes.buffer))
  bytes[1] = 1
  expect(() => representation.decode(new Uint8Array(bytes.buffer))).toThrow('does not fit')
})

test('the text names what is read twice, and keeps clear of the names of columns', () => {
  const plan = planOf(grid({ inputs: ['t1', 'peak load'] }))
  const view = plan.representation.view(
    wired(plan, ['sub', 't1', 'peak load'], ['div', 't1', 'n1'], ['mul', 'n1', 'n2']),
  )
  expect(view.text).toBe('t_1 = t1 - `peak load`\ny = t_1 * (t1 / t_1)\n')
  expect(view.nodes.slice(2, 5).map(({ span }) => view.text.slice(...span))).toEqual([
    't1 - `peak load`',
    't1 / t_1',
    't_1 * (t1 / t_1)',
  ])
})

test('edits and knockouts', () => {
  const plan = planOf(grid({ nodes: ['add', 'sin', 'parameter'], scaled: true }))
  const { edit, print, knockOut } = plan.representation
  const genome = wired(plan, ['parameter'], ['sin', 'a'], ['add', 'n2', 'n1'])
  const changed = (...changes) => print(edit(genome, changes))
  expect(changed({ part: 2, slot: 1, value: '3' }, { part: 12, slot: 1, value: '2' })).toBe(
    'y = 2 * (sin(a) + 3)\n',
  )
  expect(changed({ part: 3, value: '' })).toBe('y = a + 1\n')
  const becoming = (value) => ({ part: 3, slot: 0, value })
  expect(changed({ part: 3, slot: 2, value: 'b' }, becoming('add'))).toBe('y = a + b + 1\n')
  expect(changed(becoming('parameter'), { part: 3, slot: 1, value: '7' })).toBe('y = 7 + 1\n')
  expect(() => changed({ part: 3, slot: 1, value: 'n3' })).toThrow('n2: It cannot read "n3"')
  expect(() => changed({ part: 3, slot: 0, value: 'cos' })).toThrow('n2: It cannot be "cos"')
  expect(() => changed({ part: 2, slot: 1, value: 'x' })).toThrow('not a number')
  expect(() => changed({ part: 2, value: '' })).toThrow('no input to take its place')
  expect([...knockOut(genome)].map((one) => print(one.genome))).toEqual([
    'y = a + 1\n',
    'y = sin(a) + 0\n',
    'y = sin(a)\n',
  ])
})

const custom = (node) => ({ customNodes: [{ name: 'own', formula: 'x0', ...node }] })

test.each([
  [{ nodes: ['add', 'mull'] }, {}, 'nodes[1]: There is no node "mull". Did you mean "mul"?'],
  [{ nodes: [] }, {}, 'Choose at least one node'],
  [{ inputs: undefined }, {}, 'inputs: Say how many'],
  [{ inputs: ['a', 'a'] }, {}, 'Two inputs are named "a"'],
  [{ rows: 300, columns: 300 }, {}, '90,000 nodes'],
  [{ outputs: ['y', 'z'], genomes: [{ outputs: ['y'] }] }, {}, 'must give "z", but none do'],
  [custom({ formula: 'x0 + x1' }), {}, 'formula: At character 6: "x1" is neither'],
  [custom({ formula: 'len(x0)' }), {}, 'cannot call "len"'],
  [custom({ name: 'sin' }), {}, 'A built-in node is named'],
  [custom({ parameters: { k: [2, 1] } }), {}, 'parameters.k: The range is empty'],
  [custom({ spellings: { c: 'f({y})' } }), {}, 'spellings.c: At character 3'],
  [{ rows: 2 }, { search: { reorder: 0.5 } }, 'reorder: Reordering moves nodes'],
  [{ levelsBack: 2 }, { search: { mutation: { kind: 'graft' } } }, 'needs one row and no limit'],
  [{}, { search: { localSearch: { kind: 'levenberg-marquardt' } } }, 'Gradients need the "table"'],
  [{}, { search: { algorithm: 'cma-es' } }, 'search.algorithm'],
])('%j %j is refused', (settings, rest, message) => {
  expect(problemsOf(grid(settings, rest))).toEqual([expect.stringContaining(message)])
})
