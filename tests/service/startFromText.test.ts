import { expect, test } from 'vitest'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { library, pool } from '../support/libraries.ts'
import { bench } from '../support/vitest.ts'

const moves = (start, max = 9) => ({
  ...library(
    { go: 'go {n}\n' },
    { main: pool([1, 3], 'go') },
    { parameters: { n: { type: 'integer', min: 0, max } } },
  ),
  start,
  stop: { generations: 0 },
})
const given = (result) => result.records().flatMap(({ operator, text }) => (operator === 'given' ? text : []))

function withPrograms() {
  const { run, space } = bench()
  space.write('one.s', 'go 1\r\n  go 2')
  space.write('list.json', ['go 3\n', 'go 4\n'])
  space.write('all/b.s', 'go 6\n')
  space.write('all/a.s', 'go 5\n')
  space.write('all/.hidden', 'no program')
  return { run, space }
}

test.each([
  [{ file: 'one.s' }, ['go 1\ngo 2\n']],
  [{ file: 'list.json' }, ['go 3\n', 'go 4\n']],
  [{ file: 'all' }, ['go 5\n', 'go 6\n']],
  [{ files: ['all/b.s', 'one.s'] }, ['go 6\n', 'go 1\ngo 2\n']],
])('a run starts from %j', async (start, texts) => {
  expect(given(await withPrograms().run(moves(start)))).toEqual(texts)
})

test('a library that prints JSON reads a JSON file as one text', async () => {
  const { run, space } = bench()
  space.write('deck.json', '["a"]')
  const deck = library({ deck: '["a"]' }, { main: pool([1, 1], 'deck') })
  expect(given(await run({ ...deck, start: { file: 'deck.json' }, stop: { generations: 0 } }))).toEqual([
    '["a"]',
  ])
})

test("another library's run comes over as text, if it fits", async () => {
  const { run } = bench()
  const first = await run(moves(undefined))
  const texts = given(await run(moves({ run: first.run }, 99)))
  expect(new Set(texts)).toEqual(new Set(first.records().map(({ text }) => text)))
  expect(() => run(moves({ run: first.run }, 1))).toThrow(
    /of run 1: line \d: "\d" is not an integer from 0 to 1/,
  )
})

test('check names each file that does not fit, and its line', () => {
  const { space } = withPrograms()
  space.write('bad.s', 'go 1\nstop\n')
  space.write('bad.json', ['go 1\n', 'go 12\n'])
  const problems = LoadedProject.read(
    space.project(moves({ files: ['one.s', 'bad.s', 'bad.json', 'gone.s'] })),
  ).check()
  expect(problems.map(({ path, message }) => [path.at(-1), message])).toEqual([
    [1, expect.stringContaining('bad.s:2: expected "go", or the end of the text, but found "stop".')],
    [2, expect.stringContaining('bad.json: text 2: line 1: "12" is not an integer from 0 to 9.')],
    [3, expect.stringContaining('there is no such file')],
  ])
})
