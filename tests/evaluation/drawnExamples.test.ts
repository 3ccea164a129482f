import { expect, test } from 'vitest'
import measurePlants from '../../resources/examples/plant-map.ts'
import scoreBridge, { solve } from '../../resources/examples/truss-bridge.ts'
import { example } from '../support/files.ts'
import { inspect } from '../support/inspection.ts'

const near = (values) => values.map((value) => expect.closeTo(value, 9))

test('the truss solver agrees with statics and virtual work on a 3-4-5 triangle', () => {
  // 60 down at the apex: each rafter pushes with 60 / 2 / (3/5) = 50, and the tie pulls with 40.
  const joints = [
    [0, 0],
    [8, 0],
    [4, 3],
  ]
  const bars = [
    { from: 0, to: 2, area: 2 },
    { from: 1, to: 2, area: 2 },
    { from: 0, to: 1, area: 4 },
  ]
  const { moves, stresses } = solve(joints, bars, [0, 1, 3], [0, 0, 0, 0, 0, -60], 1000)
  expect(stresses).toEqual(near([-25, -25, 10]))
  const sag = ((2 * 50 ** 2 * 5) / 2 + (40 ** 2 * 8) / 4) / (1000 * 60)
  expect([moves[2], moves[5]]).toEqual(near([0.08, -sag]))
})

test('a level Pratt bridge has the mass and the chord stress of the textbook', () => {
  const all = (count, value) => Array(count).fill(value)
  const areas = { bottom: all(4, 100), top: all(4, 100), posts: all(4, 100), braces: all(3, 100) }
  const { mass, stress } = scoreBridge({
    values: { heights: all(4, 5), bracing: all(3, 'falling'), ...areas },
  })
  // 21 straight bars and 8 slanting ones. At midspan, 525 kN × 20 m - 150 kN × 30 m is borne over a depth of 5 m.
  expect([mass, stress]).toEqual(near([(21 + 8 * Math.SQRT2) * 5 * 0.01 * 7.85, 6000 / 5 / 10]))
})

test('a plant is measured through its nested transforms', () => {
  const limb = (turn, scale, inside) =>
    `<g transform="rotate(${turn}) scale(${scale})"><g transform="translate(0 -40)">${inside}</g></g>`
  const flower = '<path class="flower"/>'
  const [plant] = measurePlants([{ text: limb(0, 1, limb(-90, 0.5, flower) + limb(0, 0.5, flower)) }])
  expect([plant.height, plant.spread]).toEqual(near([40 + 20 + 5, 25 + 5]))
})

test.each(['plant-map', 'truss-bridge'])('%s runs, and its best is drawn', async (name) => {
  const { ask, failures, bestFitness, leader } = await inspect(example(name), {
    budget: { generations: 1 },
    workers: 1,
  })
  expect([failures, bestFitness === null]).toEqual([0, false])
  expect((await ask('individual.get', { id: leader })).picture.type).toBe('image/svg+xml')
})
