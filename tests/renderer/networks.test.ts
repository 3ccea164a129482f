import { expect, test } from 'vitest'
import { bySteps } from '#renderer/features/dashboard/operatorSteps.ts'
import { bandsOf, censusesOf } from '#renderer/features/dashboard/speciesBands.ts'
import { groupsOf } from '#renderer/features/design/search/groups.ts'
import { differenceMarks } from '#renderer/features/individual/marks.ts'
import { clockOf, endingWords, signed } from '#renderer/features/replay/words.ts'
import { formSchemas } from '#service/projects/formSchemas.ts'
import { built, connect, split } from '../support/neat.ts'

test('a species is a band that opens from nothing and closes to nothing, in its place in the stack', () => {
  const gauges = [
    { 'species 2': 6 },
    { 'species 10': 2, 'species 2': 4 },
    { 'species 10': 5, 'species 11': 1 },
    { 'species 11': 6 },
    { 'island 1': 3 },
  ]
  const bands = bandsOf(
    censusesOf(gauges.map((one, generation) => ({ generation, gauges: { ...one, threshold: 3 } }))),
  )
  expect(
    bands.map(
      ({ id, edges }) => `${id}: ${edges.map(({ generation, low, high }) => `${generation}=${low}-${high}`)}`,
    ),
  ).toEqual(['2: 0=0-6,1=0-4,2=0-0', '10: 0=6-6,1=4-6,2=0-5,3=0-0', '11: 1=6-6,2=5-6,3=0-6'])
})

test('a difference draws the node and the links that were removed', () => {
  const { plan, genome } = built([connect(0, 2, 1), split(0, 2)])
  const { view, edit } = plan.representation
  const { whole, parts } = differenceMarks(view(genome), view(edit(genome, [{ part: 3, value: '' }])))
  expect(whole.nodes.map(({ name, layer }) => name + layer)).toEqual(['a0', 'b0', 'y2', 'h31'])
  expect(whole.links.map(({ from, to }) => `${from}-${to}`)).toEqual(['0-2', '0-3', '3-2'])
  expect(parts.slice(2).map((slots) => slots.map((mark) => mark?.label))).toEqual([
    [undefined, undefined, undefined, 'removed'],
    ['removed', 'removed', 'removed'],
  ])
})

test('a compound operator counts for each of its steps', () => {
  const operators = { 'crossover+weights': { uses: 5, gains: 2 }, weights: { uses: 3, gains: 1 } }
  expect(bySteps({ operators }).operators).toEqual({
    crossover: { uses: 5, gains: 2 },
    weights: { uses: 8, gains: 3 },
  })
})

test("a search's groups show each of its fields once", () => {
  for (const schema of Object.values(formSchemas().searches).flatMap(Object.values))
    expect(
      groupsOf(schema)
        .flatMap((group) => Object.keys(group.schema.properties))
        .sort(),
    ).toEqual(Object.keys(schema.properties).sort())
})

test("a replay's words", () => {
  expect([0.14, 59.999, 2000, 200_000].map(clockOf)).toEqual([
    '0:00.14',
    '1:00.00',
    '33:20.00',
    '55:33:20.00',
  ])
  expect([-0.001, -1, 1].map((value) => signed(value, 2))).toEqual(['0.00', '−1.00', '+1.00'])
  expect(
    endingWords({ steps: 1200, cause: 'angle', pole: 1 }, { poles: [1, 0.1], mostAngle: Math.PI / 5 }),
  ).toBe('Lasted 1,200 steps, until the short pole leant beyond 36°.')
})
