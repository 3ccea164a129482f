import { rmSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { judged } from '#engine/plan.ts'
import { Random } from '#engine/random.ts'
import { FIGURES } from '#engine/representations/painting/figures.ts'
import { pngOf } from '#formats/images/png.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { cultivarJson } from '../support/cli.ts'
import { planOf, problemsOf } from '../support/engine.ts'
import { readJson } from '../support/files.ts'
import { startService } from '../support/service.ts'
import { bench, workspace } from '../support/vitest.ts'

/** Red on the left and blue on the right. */
const flag = (width, height) => ({
  width,
  height,
  pixels: new Uint8Array(3 * width * height).map((_, at) =>
    at % 3 === ((at / 3) % width < width / 2 ? 0 : 2) ? 200 : 20,
  ),
})

function reproducing(space, representation, more = {}) {
  space.write('flag.png', pngOf(flag(24, 16)))
  return {
    format: 1,
    name: 'Flag',
    representation,
    evaluator: { kind: 'image', file: 'flag.png' },
    objectives: [{ name: 'rmse', goal: 'minimize' }],
    stop: { generations: 300 },
    ...more,
  }
}

test.each([
  { kind: 'pixels' },
  { kind: 'shapes', count: 6 },
  { kind: 'shapes', shape: 'ellipse', count: 6 },
  { kind: 'neat' },
])('%o comes to look like the image, and resumes exactly once the file is gone', async (representation) => {
  const { space, run, resume } = bench()
  const project = reproducing(
    space,
    representation,
    representation.kind === 'neat' ? { search: { population: 12 } } : {},
  )
  const [whole, begun] = [await run(project), await run(project, { steps: 40 })]
  rmSync(space.path('flag.png'))
  expect((await resume(begun.run)).digest).toBe(whole.digest)
  const { history, plan } = whole.saved
  expect(whole.bestFitness[0]).toBeLessThan(history.entry(history.members(0)[0]).fitness[0] / 2)
  for (let id = 1; id <= whole.individuals; id += 37) {
    const { genome, measures } = history.individual(id)
    expect(judged(plan, genome)).toEqual(measures)
    if (representation.kind !== 'neat')
      expect(plan.representation.fromValues(JSON.parse(plan.representation.print(genome)))).toEqual(genome)
  }
})

test('the measures are those of the errors in every value', () => {
  const space = workspace()
  const plan = LoadedProject.read(space.project(reproducing(space, { kind: 'pixels' }))).requirePlan()
  const black = plan.representation.fromValues({ pixels: Array(3 * 24 * 16).fill(0) })
  expect(judged(plan, black)).toEqual({ mae: 80, mse: 13_600, rmse: Math.sqrt(13_600) })
})

const INSIDE = {
  triangle(values, x, y) {
    const sides = [0, 2, 4].map((at) => {
      const next = (at + 2) % 6
      return (
        (values[next] - values[at]) * (y - values[at + 1]) -
        (values[next + 1] - values[at + 1]) * (x - values[at])
      )
    })
    return Math.max(Math.min(...sides), -Math.max(...sides))
  },
  ellipse([middleX, middleY, along, across, turn], x, y) {
    const angle = Math.atan2(y - middleY, x - middleX) - (turn * Math.PI) / 256
    return (
      1 - Math.hypot(x - middleX, y - middleY) * Math.hypot(Math.cos(angle) / along, Math.sin(angle) / across)
    )
  },
}

test.each(Object.keys(FIGURES))('a %s covers just the pixels whose centres are inside it', async (name) => {
  const number = fc.integer({ min: 1, max: 255 })
  await fc.assert(
    fc.property(fc.array(number, { minLength: 6, maxLength: 6 }), (numbers) => {
      const values = Float64Array.from(FIGURES[name].fields, ({ role }, at) =>
        role === 'turn' ? numbers[at] : numbers[at] / 17,
      )
      const spans = new Map()
      FIGURES[name].scan(values, 12, (row, from, to) => spans.set(row, [from, to]))
      for (let pixel = 0; pixel < 144; pixel++) {
        const [x, y] = [pixel % 12, Math.floor(pixel / 12)]
        const [from, to] = spans.get(y) ?? []
        const depth = INSIDE[name](values, x + 0.5, y + 0.5)
        if (Math.abs(depth) > 1e-9 && depth > 0 !== (from <= x && x < to)) return false
      }
      return true
    }),
  )
})

test('a picture needs no image, and says which evaluators suit it', () => {
  const project = { format: 1, name: 'Dark', representation: { kind: 'pixels', width: 5, height: 3 } }
  const { representation } = planOf(project)
  expect(representation.canvas.paint(representation.create(new Random(1))).pixels).toHaveLength(45)
  expect(problemsOf({ ...project, evaluator: { kind: 'task', task: { kind: 'cart-pole' } } }).join()).toMatch(
    /calls a function/,
  )

  const space = workspace()
  const check = (representation) =>
    LoadedProject.read(space.project(reproducing(space, representation))).check()[0].message
  expect(check(project.representation)).toBe("The evaluator's image is 24 by 16 pixels.")
  expect(check({ kind: 'genes', genes: [{ name: 'x', type: 'bits', length: 3 }] })).toMatch(
    /looks at a picture.*"pixels" or "shapes"/,
  )
})

test('the command line imports an image, and a run of shapes goes on at another size where one of pixels cannot', async () => {
  const { space, call, status } = startService()
  const image = space.write('flag.png', pngOf(flag(24, 16)))
  const { file } = await cultivarJson(space, 'import', image, '--medium', 'ellipses', '--side', 12)
  expect(readJson(file)).toMatchObject({
    representation: { shape: 'ellipse' },
    evaluator: { file: 'flag.png', side: 12 },
  })
  const start = async (medium, side, more) => {
    const project = await call('image.import', { file: image, medium, side })
    const { run } = await call('run.start', { file: project, budget: { generations: 3 }, ...more })
    await expect.poll(() => status(run), { timeout: 20_000 }).toBe('finished')
    return run
  }
  const [shapes, pixels] = await Promise.all([start('ellipses', 12), start('pixels', 12)])
  const larger = await start('ellipses', 24, { start: { run: shapes } })
  expect((await call('individual.get', { run: larger, id: 1 })).operator).toBe('given')
  await expect(start('pixels', 24, { start: { run: pixels } })).rejects.toThrow(
    /Cannot start from individual/,
  )
})
