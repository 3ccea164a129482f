import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { diffNodes, originsOf } from '#shared/views/diff.ts'
import { diffFlow } from '#shared/views/flowDiff.ts'
import { choicesOf } from '#shared/views/genomeView.ts'
import { genomeGraph } from '#shared/views/graphFormats.ts'
import { partsOf } from '#shared/views/viewText.ts'
import { planOf } from '../support/engine.ts'
import { project } from '../support/projects.ts'

const cgp = (settings = {}) =>
  planOf(
    project(
      {
        kind: 'cgp',
        inputs: ['a', 'b'],
        outputs: ['y'],
        columns: 8,
        nodes: ['add', 'sub', 'mul', 'sin', 'parameter'],
        ...settings,
      },
      { objectives: [{ name: 'size', goal: 'minimize' }] },
    ),
  ).representation
const representation = cgp()

/** A view from nodes such as `n1 add a b` or `n2 parameter 3`. The last one gives the output. */
function graph(text) {
  const nodes = text.split(', ').map((line) => line.split(' '))
  const partOf = (name) => 1 + Number(name.slice(1))
  let genome = representation.create(new Random(1))
  const change = (part, slot, value) => (genome = representation.edit(genome, [{ part, slot, value }]))
  for (const [name, kind, ...rest] of nodes) {
    change(partOf(name), 0, kind)
    if (kind !== 'parameter') rest.forEach((value, place) => change(partOf(name), place + 1, value))
  }
  change(10, 0, nodes.at(-1)[0])
  for (const [name, kind, value] of nodes) if (kind === 'parameter') change(partOf(name), 1, value)
  return representation.view(genome)
}
const textWithout = (pieces, status) =>
  pieces.flatMap((piece) => (piece.status === status ? [] : [piece.text])).join('')
const parent = 'n1 parameter 2, n3 mul a n1, n5 sub n3 b, n7 sin n5'

test.each([
  ['moved nodes', 'n2 parameter 2, n4 mul a n2, n6 sub n4 b, n8 sin n6', {}, 0],
  ['a tuned value', 'n1 parameter 3, n3 mul a n1, n5 sub n3 b, n7 sin n5', { n1: 'retuned' }, 0],
  ['another function', 'n1 parameter 2, n2 add a n1, n5 sub n2 b, n7 sin n5', { n2: 'changed' }, 0],
  ['swapped operands', 'n1 parameter 2, n3 mul a n1, n5 sub b n3, n7 sin n5', { n5: 'changed' }, 0],
  [
    'an insertion',
    'n1 parameter 2, n2 mul a n1, n3 sin n2, n5 sub n3 b, n7 sin n5',
    { n3: 'added', n5: 'changed' },
    0,
  ],
  ['a bypass', 'n1 parameter 2, n3 mul a n1, n7 sin n3', { n7: 'changed' }, 1],
  ['a lost branch', 'n5 sub a b, n7 sin n5', { n5: 'changed' }, 2],
])('graphs are compared by structure: %s', (_, child, expected, removed) => {
  const after = graph(child)
  const diff = diffFlow(graph(parent), after)
  const marked = diff.statuses.flatMap((status, id) =>
    status === 'same' ? [] : [[after.grid[id].name, status]],
  )
  expect([Object.fromEntries(marked), diff.removed]).toEqual([expected, removed])
})

test('texts are compared by words, and a number is one word', () => {
  const { pieces } = diffNodes(graph(parent), graph(parent.replace('parameter 2', 'parameter 2.5e-7')))
  expect(pieces.filter(({ status }) => status !== 'same')).toMatchObject([
    { text: '2', status: 'removed' },
    { text: '2.5e-7', status: 'added', node: 2 },
  ])
})

test('any two genomes merge into both their texts, and only equal texts have no marks', () => {
  const [wide, random] = [cgp({ columns: 25, outputs: ['y', 'z'] }), new Random(5)]
  for (let round = 0; round < 200; round++) {
    const genome = wide.create(random)
    const [part, kind] = [2 + random.below(25), random.pick(['add', 'sub', 'sin'])]
    const other = round % 2 ? wide.create(random) : wide.edit(genome, [{ part, slot: 0, value: kind }])
    const [before, after] = [genome, other].map(wide.view)
    const { pieces, statuses } = diffNodes(before, after)
    expect([textWithout(pieces, 'added'), textWithout(pieces, 'removed')]).toEqual([before.text, after.text])
    expect(statuses.every((status) => status === 'same')).toBe(before.text === after.text)
  }
})

test('a graft is credited to the parent that it came from, retuned or not', () => {
  const child = graph('n1 parameter 5, n2 mul a n1, n3 add b b, n4 sub n2 n3')
  const origins = originsOf(
    [graph('n1 parameter 2, n3 mul a n1, n5 sub n3 b'), graph('n6 add b b, n8 sin n6')],
    child,
  )
  expect(origins.slice(0, 7).flat()).toEqual(['several', 'several', 0, 0, 1, 'none', 'several'])
})

test('each part of the text belongs to the innermost node, or to the one that it names', () => {
  const view = graph('n1 sub a b, n2 sin n1, n3 mul n2 n1')
  expect(partsOf(view).map(({ text, node }) => `${view.grid[node]?.name ?? ''}:${text}`)).toEqual(
    'n1:t1|: = |a:a|n1: - |b:b|:\n|y:y = |n2:sin(|n1:t1|n2:)|n3: * |n1:t1|:\n'.split('|'),
  )
})

test('the choices that a view offers are just those that an edit takes', () => {
  const narrow = cgp({
    rows: 2,
    columns: 4,
    levelsBack: 1,
    outputs: ['y', 'z'],
    genomes: [{ outputs: ['y'] }, { outputs: ['z'], inputs: ['b'], nodes: ['mul'] }],
  })
  const genome = narrow.create(new Random(2))
  const view = narrow.view(genome)
  const words = [...view.grid.map(({ name }) => name), 'add', 'sub', 'mul', 'sin', 'parameter']
  const isTaken = (change) => {
    try {
      return !!narrow.edit(genome, [change])
    } catch {
      return false
    }
  }
  for (const { id: part, values } of view.nodes)
    values.forEach((one, slot) =>
      expect(choicesOf(view, one) ?? []).toEqual(words.filter((value) => isTaken({ part, slot, value }))),
    )
})

test('an exported graph keeps parameters, and the order of operands', () => {
  const { nodes, edges } = genomeGraph(graph(parent))
  expect(nodes[2].attributes).toMatchObject({ name: 'n1', active: 1, parameters: 'value=2' })
  expect(edges.filter(({ to }) => to === 6).map(({ from, attributes }) => [from, attributes.label])).toEqual([
    [4, 'x0'],
    [1, 'x1'],
  ])
})
