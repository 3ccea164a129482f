import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { diffNodes, originsOf } from '#shared/views/diff.ts'
import { evolve, planOf } from '../support/engine.ts'
import { genes, reals } from '../support/genes.ts'
import { programs } from '../support/inspection.ts'

/** A view from lines such as `add 1`, or `jump >2` for a reference to the node in place 2. */
function program(...lines) {
  let end = 0
  const edges = []
  const nodes = lines.map((line, id) => {
    const [kind, value] = line.split(' ')
    if (value.startsWith('>'))
      edges.push({ from: id, to: Number(value.slice(1)), kind: 'reference', label: 'v' })
    return { id, kind, values: [{ name: 'v', value }], span: [end, (end += line.length + 1)] }
  })
  return { text: lines.map((line) => `${line}\n`).join(''), nodes, edges, frames: [] }
}
const textWithout = ({ pieces }, status) =>
  pieces.flatMap((piece) => (piece.status === status ? [] : [piece.text])).join('')

test.each([
  ['a changed value', ['add 1', 'add 2'], ['add 1', 'add 3'], ['same', 'changed']],
  ['another macro', ['add 1', 'add 2'], ['add 1', 'mul 2'], ['same', 'added']],
  ['a removal', ['add 1', 'add 2', 'add 3'], ['add 1', 'add 3'], ['same', 'same']],
  ['a renamed target', ['jump >1', 'add 1'], ['jump >2', 'mul 2', 'add 1'], ['same', 'added', 'same']],
  ['a changed target', ['jump >1', 'add 1'], ['jump >1', 'add 2'], ['same', 'changed']],
  ['another target', ['jump >1', 'add 1'], ['jump >1', 'mul 2', 'add 1'], ['changed', 'added', 'same']],
  ['an empty parent', [], ['add 1'], ['added']],
])('tells %s', (_name, before, after, statuses) => {
  expect(diffNodes(program(...before), program(...after)).statuses).toEqual(statuses)
})

test('the pieces of any diff add up to both texts', async () => {
  const lines = fc.array(fc.constantFrom('add 1', 'add 2', 'mul 1', 'jump >0'))
  await fc.assert(
    fc.asyncProperty(lines, lines, async (first, second) => {
      const [before, after] = [first, second].map((one) => program(...one))
      const diff = diffNodes(before, after)
      expect([textWithout(diff, 'added'), textWithout(diff, 'removed')]).toEqual([before.text, after.text])
      expect(diff.statuses).toHaveLength(after.nodes.length)
    }),
  )
})

test('programs too unlike to align differ wholly', () => {
  const [before, after] = ['add', 'mul'].map((kind) => program(...Array(800).fill(`${kind} 1`)))
  const diff = diffNodes(before, after)
  expect(new Set(diff.statuses)).toEqual(new Set(['added']))
  expect(textWithout(diff, 'added')).toBe(before.text)
})

test('in a real run, every child differs from its parent and not from itself', () => {
  const { plan, individuals } = evolve(programs({ stop: { generations: 8 } }))
  const views = individuals.map(({ genome }) => plan.representation.view(genome))
  const isSame = ({ pieces }) => pieces.every(({ status }) => status === 'same')
  for (const { id, parents } of individuals.filter(({ parents }) => parents.length > 0)) {
    const [parent, child] = [views[parents[0] - 1], views[id - 1]]
    expect(textWithout(diffNodes(parent, child), 'removed')).toBe(child.text)
    expect([isSame(diffNodes(parent, child)), isSame(diffNodes(child, child))]).toEqual([
      parent.text === child.text,
      true,
    ])
  }
})

test('each node of a child is traced to the parent that alone has it', () => {
  const parents = [program('add 1', 'add 2', 'end 0'), program('mul 3', 'mul 4', 'end 0')]
  const child = program('add 1', 'mul 4', 'sub 9', 'end 0')
  expect(originsOf(parents, child)).toEqual([[0], [1], ['none'], ['several']])
  expect(originsOf([], child)).toEqual(Array(4).fill(['none']))
})

test('genes are compared value by value', () => {
  const { representation } = planOf(genes([reals(4, 0, 9), { name: 'y', type: 'integer', min: 0, max: 9 }]))
  const view = (...values) => representation.view(representation.fromValues(values))
  const [first, second, child] = [view(1, 1, 1, 5, 7), view(2, 2, 2, 5, 8), view(1, 2, 3, 5, 7)]
  expect(originsOf([first, second], child)).toEqual([[0, 1, 'none', 'several'], [0]])
  const diff = diffNodes(first, child)
  expect(diff.statuses).toEqual(['changed', 'same'])
  expect([textWithout(diff, 'added'), textWithout(diff, 'removed')]).toEqual([first.text, child.text])
})
