import { readFileSync } from 'node:fs'
import { encode } from 'jpeg-js'
import { expect, test } from 'vitest'
import { pictureIn } from '#evaluation/picture.ts'
import { safeSvg } from '#formats/previews/safeMarkup.ts'
import { tryOut } from '#service/projects/feedback.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { countBytes } from '#store/upkeep/diskUse.ts'
import { problemsOf } from '../support/engine.ts'
import { root } from '../support/files.ts'
import { range } from '../support/genes.ts'
import { inspect } from '../support/inspection.ts'
import { digits, oneNumber, project, scoredBy } from '../support/projects.ts'
import { workspace } from '../support/vitest.ts'

const preview = { kind: 'evaluator' }
const OPEN = '<svg xmlns="http://www.w3.org/2000/svg">'
const png = readFileSync(`${root}/resources/icon.png`)
const jpeg = encode({ width: 1, height: 1, data: Buffer.alloc(4) }).data
const image = (type, data) => ({ kind: 'image', type: `image/${type}`, data })
const missing = (reason) => ({ kind: 'missing', reason: expect.stringContaining(reason) })
const scored = (evaluator, rest) =>
  project(oneNumber(30), {
    ...{ evaluator, preview, objectives: [{ name: 'score', goal: 'maximize' }] },
    ...{ search: { algorithm: 'generational', population: 10 }, stop: { generations: 6 }, ...rest },
  })

test.each([
  ['SVG', `<?xml version="1.0"?>${OPEN}é</svg>`, image('svg+xml', `<?xml version="1.0"?>${OPEN}é</svg>`)],
  ['PNG bytes', new Uint8Array(png), image('png', png.toString('base64'))],
  ['JPEG in base 64', jpeg.toString('base64'), image('jpeg', jpeg.toString('base64'))],
  ['a measure', 3, undefined],
  ['nothing', null, undefined],
  ['a path', 'out.png', missing('is not SVG, PNG or JPEG')],
  ['empty', '', missing('is empty')],
  ['a list', [1], missing('is a list of 1')],
  ['half a PNG', png.subarray(0, 99), missing('cut short')],
  ['half an SVG', OPEN, missing('no </svg>')],
  ['Latin-1', Buffer.from(`${OPEN}é</svg>`, 'latin1'), missing('not in UTF-8')],
  ['UTF-16', Buffer.from(`\ufeff${OPEN}</svg>`, 'utf16le'), missing('not in UTF-8')],
  ['no namespace', '<svg></svg>', missing('needs xmlns')],
  ['too large', `${OPEN}${' '.repeat(2.5e6)}</svg>`, missing('takes 2.5 MB, and may take 2.0 MB')],
])('a picture is read: %s', (_name, picture, expected) => {
  expect(pictureIn({ picture })).toEqual(expected)
})

test("a script's pictures follow cache hits, forks, run files and pruning, and leave the history alone", async () => {
  const source = `export default ({ text }) => ({ score: +text % 7 ? +text : undefined.score,
    picture: +text % 5 ? '${OPEN}' + text.trim().repeat(999) + '</svg>' : 'none' })`
  const described = scored({ kind: 'script', source, retries: 0 }, { rules: ['sum(value.n) > 3'] })
  const { ask, call, runs, records, digest, cacheHits } = await inspect(described, { workers: 1 })
  const { database, space } = runs
  const expected = records().map(({ text }) => {
    if (+text <= 3) return missing('breaks a rule')
    if (+text % 7 === 0) return missing('evaluation failed')
    if (+text % 5 === 0) return missing('is not SVG')
    return { ...image('svg+xml'), ...safeSvg(`${OPEN}${text.trim().repeat(999)}</svg>`) }
  })
  const ids = range(expected.length).map((index) => index + 1)
  expect(cacheHits).toBeGreaterThan(0)
  expect(await ask('pictures.get', { ids })).toEqual(expected)
  expect(database.number('SELECT max(length(content)) FROM pictures')).toBeLessThan(200)

  const count = (run) => database.number('SELECT count(*) FROM pictures WHERE run = ?', run)
  const plain = await runs.run({ ...described, preview: undefined }, { workers: 1 })
  expect([plain.digest, count(plain.run)]).toEqual([digest, 0])

  const fork = await ask('run.fork', { generation: 0 })
  expect(await call('pictures.get', { run: fork.run, ids: ids.slice(0, 10) })).toEqual(expected.slice(0, 10))
  expect(count(fork.run)).toBeLessThan(count(1))
  const file = space.path('drawn.cultivar-run')
  await ask('run.export', { file, what: 'run' })
  const imported = await call('run.import', { file })
  expect(await call('pictures.get', { run: imported.run, ids })).toEqual(expected)

  await ask('run.prune')
  const left = await ask('pictures.get', { ids })
  const kept = ids.filter((id) => !left[id - 1].reason?.includes('was pruned from'))
  expect(kept.map((id) => left[id - 1])).toEqual(kept.map((id) => expected[id - 1]))
  expect(count(1)).toBeLessThan(count(imported.run))
  expect(database.number('SELECT bytes FROM runs WHERE id = 1')).toBe(countBytes(database, 1))
})

const LINES = `console.log('{"ready":true}')
require('readline').createInterface({ input: process.stdin }).on('line', (line) => console.log(JSON.stringify(
  { id: JSON.parse(line).id, result: 1, picture: require('fs').readFileSync('icon.png', 'base64') })))`

test.each([
  [
    { command: ['sh', '-c', 'cp icon.png "$0"; echo 1', '{picture}.png'] },
    image('png', png.toString('base64')),
  ],
  [{ command: ['{node}', '-e', LINES], protocol: 'lines' }, image('png', png.toString('base64'))],
  [{ command: ['sh', '-c', 'echo 1', '{picture}'] }, missing('wrote no file')],
])('a command draws for a try, and keeps its score either way: %#', async (settings, picture) => {
  const space = workspace()
  space.write('icon.png', png)
  const loaded = LoadedProject.read(space.project(scored({ kind: 'command', ...settings })))
  expect(await tryOut(loaded, 1, space.database, new AbortController().signal)).toMatchObject({
    picture,
    fitness: [1],
  })
})

test('a What if is drawn as it is scored, and made safe like any other', async () => {
  const source = `export default ({ text }) => ({ score: 1, picture: '${OPEN}<script/>' + +text + '</svg>' })`
  const described = scored({ kind: 'script', source }, { stop: { generations: 0 } })
  const { ask, records } = await inspect({ ...described, representation: oneNumber(1e6) }, { workers: 1 })
  const agreed = await ask('whatIf.score', { id: 1, changes: [] }).catch(({ consent }) => consent.fingerprint)
  for (const value of ['77', records()[1].text.trim()]) {
    const { picture } = await ask('whatIf.score', {
      id: 1,
      changes: [{ part: 0, slot: 0, value }],
      agreed,
    })
    expect(picture.data).toMatch(new RegExp(`^<svg[^<]*>${value}</svg>$`))
  }
})

test('of several trials, the first is drawn and kept', async () => {
  const source = `export default ({ seed }) => ({ score: 1, picture: '${OPEN}' + seed + '</svg>' })`
  const rest = { noise: { trials: 3 }, stop: { generations: 0 } }
  const { ask, runs } = await inspect(scored({ kind: 'script', source }, rest), { workers: 1 })
  const pictures = await ask('pictures.get', { ids: [1, 2] })
  expect(new Set(pictures.map(({ data }) => data)).size).toBe(2)
  expect(runs.database.number('SELECT count(*) FROM pictures')).toBe(10)
})

test('check says when nothing could draw', () => {
  expect([digits({ preview }), scoredBy('echo 1', { preview })].flatMap(problemsOf)).toEqual([
    expect.stringContaining('error preview: Only a script'),
    expect.stringContaining('error preview: The command needs the word {picture}'),
  ])
})
