import { expect, test } from 'vitest'
import { withRole } from '#shared/editing/columnRoles.ts'
import {
  removeCustomNode,
  renameCustomNode,
  renameNodeParameter,
  withNewGenome,
} from '#shared/editing/grids.ts'

const node = {
  name: 'bump',
  formula: 'exp(k * x0) + kk',
  parameters: { k: 1, kk: 2 },
  spellings: { c: 'f({k}, {kk}) {{k}}' },
}
const project = {
  representation: { customNodes: [node], genomes: [{ outputs: ['a', 'b'], nodes: ['add', 'bump'] }] },
}

test("a custom node's uses follow its name and its parameters' names", () => {
  expect(renameCustomNode(project, 0, 'hill').representation).toMatchObject({
    customNodes: [{ name: 'hill' }],
    genomes: [{ nodes: ['add', 'hill'] }],
  })
  expect(removeCustomNode(project, 0).representation).toEqual({
    genomes: [{ outputs: ['a', 'b'], nodes: ['add'] }],
  })
  expect(renameNodeParameter(project, 0, 'k', 'rate').representation.customNodes).toEqual([
    {
      name: 'bump',
      formula: 'exp(rate * x0) + kk',
      parameters: { rate: 1, kk: 2 },
      spellings: { c: 'f({rate}, {kk}) {{k}}' },
    },
  ])
})

test('a new genome leaves each output with one genome', () => {
  const shares = (from, outputs) =>
    withNewGenome(from, outputs).representation.genomes.map((genome) => genome.outputs.join(''))
  expect(shares({}, ['a', 'b', 'c'])).toEqual(['ab', 'c'])
  expect(shares(project, ['a', 'b'])).toEqual(['a', 'b'])
  expect(shares(project, ['a', 'b', 'c'])).toEqual(['ab', 'c'])
})

test('giving a column a role writes out the inputs that were in force', () => {
  const columns = Object.entries({ id: 'index', x: 'numbers', ok: 'truths', y: 'numbers' }).map(
    ([name, kind]) => ({ name, kind }),
  )
  expect(withRole({ targets: ['gone'], classes: ['gone'] }, columns, 'y', 'Predict')).toEqual({
    targets: ['y'],
    inputs: ['x', 'ok'],
  })
  expect(withRole({ targets: ['y'], inputs: ['ok'] }, columns, 'id', 'Input').inputs).toEqual(['ok', 'id'])
})
