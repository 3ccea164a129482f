import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cultivarJson } from '../support/cli.ts'
import { genes, reals } from '../support/genes.ts'
import { digits } from '../support/projects.ts'
import { bench, workspace } from '../support/vitest.ts'

const list = [
  reals(2, 0, 1, { step: 0.1 }),
  { name: 'metal', type: 'choice', values: ['steel', 'tin'] },
  { name: 'b', type: 'bits', length: 3 },
]
const from = (file) =>
  genes(list, 'sum(x)', {
    start: { file },
    search: { algorithm: 'generational', population: 4 },
    stop: { generations: 0 },
  })
const expected = { x: [0.3, 1], metal: 'tin', b: [0, 1, 1] }

test.each([
  ['a.json', JSON.stringify([{ ...expected, x: [0.1 + 0.2, 1], fitness: 9 }])],
  ['a.json', '[[0.3, 1, "tin", 0, 1, 1]]'],
  ['a.json', JSON.stringify([JSON.stringify(expected)])],
  ['a.csv', 'metal,x[0],x[1],b,note\ntin,0.3,1,011,old favourite\n'],
  ['a.csv', 'X[0];X[1];Metal;b\r\n0,3;1;Tin;0 1 1\r\n'],
  ['a.csv', '3.0e-01,1,tin,0,1,1\n'],
])('starts from %s holding %j, and fills up at random', async (name, text) => {
  const { run, space } = bench()
  space.write(name, text)
  const records = (await run(from(name))).records()
  expect(records.map(({ operator }) => operator)).toEqual(['given', 'random', 'random', 'random'])
  expect(JSON.parse(records[0].text)).toEqual(expected)
})

test.each([
  ['a.csv', 'x[0],x[1],metal,b\n0,0,tin,000\n0,1.5,tin,000', 'a.csv:3: x[1]: 1.5 is outside 0 to 1.'],
  ['a.csv', 'x[0],x[1],metal,b\n0.25,0,tin,000', 'between its steps'],
  ['a.csv', 'x[0],x[1],metal,b\n0,0,stel,000', 'Did you mean "steel"?'],
  ['a.csv', 'x[0],metal,b\n0,tin,000', 'no value for "x[1]"'],
  [
    'a.json',
    '[\n{"x": [0], "metal": "tin", "b": [0, 0, 0]}]',
    'a.json:2:1: error: [0]: "x" needs 2 values, but has 1.',
  ],
  ['a.json', '[[null, 1, "tin", 0, 1, 1]]', '"null" is not a number'],
  ['a.json', '[]', 'holds no individuals'],
])('refuses %s holding %j', async (name, text, words) => {
  const { run, space } = bench()
  space.write(name, text)
  expect(() => run(from(name))).toThrow(words)
})

test('a run keeps what it was given, though the file goes before its first generation', async () => {
  const { run, resume, space } = bench()
  space.write('a.json', [expected])
  await run(from('a.json'), { steps: 0 })
  rmSync(space.path('a.json'))
  expect(JSON.parse((await resume(1)).records()[0].text)).toEqual(expected)
})

test("starts from a saved run's last population: any genes that fit, or the same library", async () => {
  const { run } = bench()
  const texts = ({ saved }) =>
    saved
      .population()
      .map(({ genome }) => saved.plan.representation.print(genome))
      .sort()
  const [narrow, wide] = [1, 5].map((max) => genes([reals(2, 0, max)], '-sum(x)'))
  for (const [before, after] of [
    [narrow, wide],
    [digits(), digits()],
  ]) {
    const first = await run(before, { budget: { generations: 5 } })
    expect(texts(await run(after, { start: { run: first.run }, budget: { generations: 0 } }))).toEqual(
      texts(first),
    )
  }
  expect(() => run(digits(), { start: { run: 1 } })).toThrow('of run 1: line 1: expected')
  expect(() => run(genes([reals(2, 0, 0.1)]), { start: { run: 1 } })).toThrow('is outside 0 to 0.1')
})

test('the command line takes both', async () => {
  const space = workspace()
  const file = space.project({ ...from(), start: undefined })
  space.write('best.csv', '0,0,tin,0,0,0')
  for (const start of [
    ['--start-file', 'best.csv'],
    ['--start-run', 1],
  ]) {
    expect((await cultivarJson(space, 'run', file, ...start)).best).toMatchObject({ id: 1, fitness: [0] })
  }
})

test('starts from the best of a run that has since lost it', async () => {
  const { run } = bench()
  const described = digits({ search: { mu: 1, lambda: 1, maxAge: 1, elites: 0 }, stop: { generations: 200 } })
  const first = await run(described)
  expect(first.saved.population()[0].id).not.toBe(first.leader)
  expect((await run(described, { start: { run: 1 }, budget: { generations: 0 } })).bestFitness).toEqual(
    first.bestFitness,
  )
})

test.each([
  [
    [{ name: 'm', type: 'choice', values: ['mean', 'max'], count: 2 }],
    'max,max\nmean,max',
    { m: ['max', 'max'] },
  ],
  [[reals(2)], '# x[0],x[1]\n0.5,0.25', { x: [0.5, 0.25] }],
  [
    [{ name: 'p', type: 'permutation', values: ['Rome', 'New York'] }],
    'p\tn\n["New York", "Rome"]\t1',
    { p: ['New York', 'Rome'] },
  ],
  [[{ name: 'n', type: 'integer', min: 0, max: 48, bits: 52 }], 'n\n27', { n: 27 }],
])('reads awkward table %#', async (list, text, first) => {
  const { run, space } = bench()
  space.write('a.csv', text)
  const result = await run(genes(list, '0', { start: { file: 'a.csv' }, stop: { generations: 0 } }))
  expect(JSON.parse(result.records()[0].text)).toEqual(first)
})
