import { readFileSync } from 'node:fs'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { drawingOf } from '#formats/drawings/design.ts'
import { rasterise } from '#formats/drawings/rasterise.ts'
import { pictureOf } from '#service/inspecting/pictures.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { cultivar } from '../support/cli.ts'
import { example } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { idsOf, inspect } from '../support/inspection.ts'

const load = (preview, list = [reals(6)]) =>
  new LoadedProject('/test.cultivar.json', JSON.stringify(genes(list, 'size', { preview }), null, 2))
function drawn(preview, values, list) {
  const loaded = load(preview, list)
  return pictureOf(
    loaded,
    () => new Individual(loaded.requirePlan().representation.fromValues(values), 'given', []),
  )
}
const decoded = (bytes) => PNG.sync.read(Buffer.from(bytes, 'base64'))
const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)]
const x = [0, 0.2, 0.4, 0.6, 0.8, 1]

test('a template takes formulas, lists and formats, and texts stay text', () => {
  const word = { name: 'word', type: 'choice', values: ['<g>', 'b'] }
  const template = '<svg><text>{x[1:3]:.2f}|{x[5] > 0 ? 255 * x[1] : 0:02x}|{word}|{{}}</text></svg>'
  expect(drawn({ kind: 'svg', template }, { x, word: '<g>' }, [reals(6), word]).data).toContain(
    '<text>0.20 0.40|33|&#60;g&#62;|{}</text>',
  )
  expect(drawn({ kind: 'svg', template: '<svg>{1 / x[0]}</svg>' }, { x })).toEqual({
    kind: 'missing',
    reason: '{1 / x[0]} is not a finite number.',
  })
})

test('a gene is greys, a palette, or red, green and blue', () => {
  const image = (settings) => decoded(drawn({ kind: 'pixels', ...settings }, { x }).data)
  expect(image({})).toMatchObject({ width: 3, height: 2 })
  expect(pixelAt(image({}), 0, 1)).toEqual([153, 153, 153])
  expect(pixelAt(image({ width: 6, palette: ['#ff0000', '#0000ff'] }), 1, 0)).toEqual([204, 0, 51])
  expect(pixelAt(image({ rgb: true }), 1, 0)).toEqual([153, 204, 255])
})

test("a plot follows its formula, or a function among its table's points", () => {
  const { data } = drawn({ kind: 'plot', formula: 'x[5] * t', input: 't', xRange: [0, 1] }, { x })
  expect(data).toMatch(/d="M0 240L[^"M]*L170 120L[^"M]*L340 0"/)
  const loaded = LoadedProject.read(example('two-decays'))
  const picture = pictureOf(
    loaded,
    () => new Individual(loaded.plan.representation.create(new Random(1)), 'random', []),
  )
  expect(picture.description).toMatch(/^A plot of activity against/)
  expect(picture.data.match(/h0/g)).toHaveLength(loaded.dataset.targets[0].values.length)
})

test.each([
  [{ kind: 'svg', template: '<svg>{2 * y}</svg>' }, 'template', 'At character 11'],
  [{ kind: 'html', template: '{x:s}' }, 'template', 'does not suit'],
  [{ kind: 'text', language: 'pyton' }, 'language', 'python'],
  [{ kind: 'pixels', gene: 'y' }, 'gene', '"y" is no gene that is a list.'],
  [{ kind: 'pixels', width: 4 }, 'width', '6 pixels do not fill rows of 4.'],
  [{ kind: 'plot', formula: 'x' }, 'input', '"x" is taken.'],
  [{ kind: 'plot' }, undefined, 'needs a "formula"'],
  [{ kind: 'tour' }, undefined, 'No objective has a tour'],
])('%j is an error with a place, and stops a run', (preview, field, message) => {
  const loaded = load(preview)
  const path = field ? ['preview', field] : ['preview']
  expect(loaded.check()).toMatchObject([{ severity: 'error', path, line: expect.any(Number) }])
  expect(() => loaded.requireRunnable()).toThrow(message)
})

test('check warns of designs that are no SVG', () => {
  expect(load({ kind: 'svg' }).check()).toMatchObject([
    { severity: 'warning', message: 'A random design cannot be drawn. The text holds no <svg> element.' },
  ])
})

test('without a browser, pixels stay sharp, text is set, and HTML is refused', async () => {
  const enlarged = decoded(await rasterise(drawingOf(drawn({ kind: 'pixels' }, { x }))))
  expect([enlarged.width, pixelAt(enlarged, 340, 0)[0], pixelAt(enlarged, 341, 0)[0]]).toEqual([1023, 0, 51])
  expect(
    decoded(await rasterise(drawingOf({ kind: 'text', text: 'M' }))).data.some((value) => value < 60),
  ).toBe(true)
  await expect(rasterise(drawingOf(drawn({ kind: 'html' }, { x })))).rejects.toThrow(
    'Only a browser can draw HTML.',
  )
})

test('a run has a gallery, changed pictures and contact sheets, and the command line exports them', async () => {
  const template = '<svg viewBox="0 0 2 1"><rect width="2" height="1" fill="#{255 * x[0]:02x}0000"/></svg>'
  const { ask, space } = await inspect(
    genes([reals(2)], 'sum(x)', {
      name: 'A <b>',
      preview: { kind: 'svg', template },
      search: { algorithm: 'generational', population: 6 },
      stop: { generations: 3 },
    }),
  )
  const best = await ask('individual.get', { id: (await ask('run.get')).leader })
  const order = { generation: 2, sort: 'rank', descending: false }
  const ranked = idsOf((await ask('population.page', order)).rows)
  expect(idsOf((await ask('gallery.page', { ...order, offset: 1, limit: 3 })).rows)).toEqual(
    ranked.slice(1, 4),
  )
  const changes = [{ part: 0, slot: 0, value: '1' }]
  expect((await ask('pictures.changed', { id: 1, changes })).data).toContain('#ff0000')

  const sheet = async (subject) => (await ask('pictures.drawing', { subject })).svg
  const captioned = (svg) => [...svg.matchAll(/>#(\d+), generation/g)].map(([, id]) => Number(id))
  const generation = await sheet({ of: 'generation', generation: 2 })
  expect(captioned(generation)).toEqual(ranked)
  expect(generation).toContain('Run 1: A &#60;b&#62;')
  expect(captioned(await sheet({ of: 'lineage', id: best.id }))).toEqual(
    idsOf((await ask('lineage.line', { id: best.id })).stops),
  )
  await expect(sheet({ of: 'generation', generation: 4 })).rejects.toThrow('Its latest is 3.')

  const [, , refused] = await Promise.all([
    cultivar(space, 'export', 1, '-o', 'best.png', '--side', 40),
    cultivar(space, 'export', 1, '--sheet', 'generation', '--generation', 2, '-o', 'sheet.svg'),
    cultivar(space, 'export', 1, '--sheet', 'lineage', '-o', 'sheet.csv'),
  ])
  const image = decoded(readFileSync(space.path('best.png')))
  expect([image.width, image.height]).toEqual([40, 20])
  expect(pixelAt(image, 9, 9)).toEqual([Math.round(255 * JSON.parse(best.text).x[0]), 0, 0])
  expect(readFileSync(space.path('sheet.svg'), 'utf8')).toBe(generation)
  expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('.svg or a .png') })
})
