import { expect, test } from 'vitest'
import { Random } from '#engine/random.ts'
import { cartPole } from '#evaluation/task/cartPole.ts'
import { doublePole } from '#evaluation/task/doublePole.ts'
import { TaskJudge } from '#evaluation/task/judge.ts'
import { example, readJson } from '../support/files.ts'
import { bench } from '../support/vitest.ts'

const taskOf = (kind, settings = {}) => kind.create(kind.settings.parse(settings))
const controller = (act) => ({ reset() {}, step: (inputs) => Float64Array.of(act(...inputs)) })
function stateOf(episode, scales) {
  const seen = new Float64Array(scales.length)
  episode.observe(seen)
  return scales.map((scale, at) => scale * seen[at] + 0)
}

test('one push on the cart-pole at rest gives the accelerations of its equations', () => {
  const episode = taskOf(cartPole, { spread: 0 }).begin(new Random(1))
  episode.advance([1])
  // 10 N gives the cart 400/41 m/s², and the pole -600/41 rad/s².
  expect(stateOf(episode, [1, 1, 2, 2])).toEqual([
    0,
    0,
    expect.closeTo(8 / 41, 12),
    expect.closeTo(-12 / 41, 12),
  ])
})

test('the double pole keeps its energy and momentum, but for the work and the impulse of the force', () => {
  const episode = taskOf(doublePole, { lean: 10, spread: 0.02 }).begin(new Random(2))
  const books = () => {
    const [x, angle1, angle2, v, spin1, spin2] = stateOf(episode, [2.4, Math.PI / 5, Math.PI / 5, 2, 2, 2])
    let [energy, momentum] = [(v * v) / 2, v]
    for (const [m, l, angle, spin] of [
      [0.1, 0.5, angle1, spin1],
      [0.01, 0.05, angle2, spin2],
    ]) {
      energy +=
        (m / 2) * (v * v + 2 * v * l * spin * Math.cos(angle) + (4 / 3) * (l * spin) ** 2) +
        m * 9.8 * l * Math.cos(angle)
      momentum += m * (v + l * spin * Math.cos(angle))
    }
    return { x, energy, momentum, angle1 }
  }
  const before = books()
  for (let step = 0; step < 10; step++) episode.advance([0.3])
  const after = books()
  expect(Math.abs(after.angle1 - before.angle1)).toBeGreaterThan(0.01)
  expect(after.energy - before.energy).toBeCloseTo(3 * (after.x - before.x), 3.7)
  expect(after.momentum - before.momentum).toBeCloseTo(3 * 0.2, 3.5)
})

test('an episode ends at its limits, or at an output that is no number', () => {
  const judge = new TaskJudge(taskOf(doublePole), 0)
  const [episode] = judge.episodes()
  const poses = []
  const steps = judge.play(
    controller(() => 0),
    episode,
    () => poses.push(episode.pose()),
  )
  const isUp = ([, ...angles]) => angles.every((angle) => Math.abs(angle) <= Math.PI / 5)
  expect([poses.filter(isUp).length, poses.length]).toEqual([steps, steps + 1])
  expect(judge.measure(controller(() => 0))).toEqual({
    steps,
    worst: steps,
    damping: expect.closeTo(steps / 10_000, 12),
  })
  for (const kind of [cartPole, doublePole])
    expect(new TaskJudge(taskOf(kind), 0).measure(controller(() => NaN)).steps).toBe(0)
})

test('episodes are seeded, and a textbook controller wins them all', () => {
  const measured = (seed, act) => new TaskJudge(taskOf(cartPole), seed).measure(controller(act))
  const naive = (_position, angle) => angle
  expect(measured(1, naive)).toEqual(measured(1, naive))
  expect(measured(2, naive)).not.toEqual(measured(1, naive))
  expect(measured(1, naive).worst).toBeLessThan(measured(1, naive).steps)
  expect(measured(1, (x, angle, v, spin) => 0.1 * x + angle + 0.3 * v + spin)).toEqual({
    steps: 500,
    worst: 500,
  })
})

test('the examples are solved, and the winner scores the same again', async () => {
  const { run } = bench()
  for (const [name, steps] of [
    ['cart-pole', 3000],
    ['double-pole', 100_000],
  ]) {
    const { saved, leader, reason } = await run(example(name))
    const { judge, representation } = saved.plan
    expect([
      reason,
      judge.measure(representation.model(saved.history.individual(leader).genome)).worst,
    ]).toEqual(['target', steps])
  }
})

test('CGP balances the pole too, and a recurrent network does so without velocities', async () => {
  const { run } = bench()
  const balanced = async (representation, velocities) => {
    const evaluator = { kind: 'task', task: { kind: 'cart-pole', velocities, episodes: 2 } }
    const stop = { target: 500, evaluations: 40_000 }
    return (await run({ ...readJson(example('cart-pole')), representation, evaluator, stop })).reason
  }
  expect(await balanced({ kind: 'cgp', columns: 20, nodes: ['add', 'sub', 'mul', 'parameter'] }, true)).toBe(
    'target',
  )
  expect(await balanced({ kind: 'neat', recurrent: true }, false)).toBe('target')
})
