import { expect, test } from 'vitest'
import { Replay } from '#service/inspecting/replay.ts'
import { CLIP_FRAMES, lastFrameOf } from '#shared/subjects/replay.ts'
import { inspect, restless } from '../support/inspection.ts'
import { balancing, networkJson } from '../support/networkFiles.ts'
import { digits } from '../support/projects.ts'
import { bench } from '../support/vitest.ts'

async function until(field, ask) {
  for (;;) {
    const answer = (await ask())[field]
    if (answer) return answer
  }
}

/** A run that starts from one written network, which is individual 1. */
async function given(task, neurons, links, representation = {}) {
  const runs = bench()
  runs.space.write(
    'given.json',
    networkJson(['position', 'angle', 'speed', 'spin'], ['push'], neurons, links),
  )
  const { saved, records } = await runs.run(
    balancing(
      { kind: 'cart-pole', episodes: 1, ...task },
      {
        representation: { kind: 'neat', biasNode: true, ...representation },
        start: { file: 'given.json' },
        search: { algorithm: 'plus', mu: 1, lambda: 1 },
        stop: { generations: 0 },
      },
    ),
  )
  return { saved, record: records()[0], replay: new Replay(saved, { id: 1, trial: 0, episode: 0 }) }
}
const patient = { isDue: () => false }
const steering = (...weights) => weights.map((weight, input) => [input, 5, weight])

test.each([
  ['networks', { kind: 'cart-pole', episodes: 3, steps: 60 }, {}],
  [
    'noisy networks with loops',
    { kind: 'double-pole', episodes: 2, spread: 0.1, velocities: false },
    {
      representation: { kind: 'neat', recurrent: true },
      noise: { trials: 2, rescore: true },
      search: { population: 8, addConnection: 1 },
    },
  ],
  [
    'noisy formulas that are tuned',
    { kind: 'cart-pole', episodes: 2, steps: 80 },
    {
      representation: { kind: 'cgp', columns: 6, nodes: ['add', 'mul', 'parameter'] },
      noise: { trials: 2 },
      search: {},
    },
  ],
])('the replays of %s last as long as was scored', async (_, task, rest) => {
  const { ask, records } = await inspect(balancing(task, rest), { seed: 7 })
  const { trials, episodes } = await ask('replay.setting')
  expect(new Set(records().map(({ measures }) => measures.steps)).size).toBeGreaterThan(3)
  for (const { id, measures } of records()) {
    let total = 0
    for (let place = 0; place < trials * episodes; place++) {
      const choice = { id, trial: place % trials, episode: Math.floor(place / trials) }
      const ending = await until('ending', () => ask('replay.ending', choice))
      expect(await until('poses', () => ask('replay.clip', { ...choice, clip: 0 }))).toHaveLength(
        lastFrameOf(ending) + 1,
      )
      total += ending.steps
    }
    expect(total / (trials * episodes)).toBeCloseTo(measures.steps, 9)
  }
})

test('a long episode gives way, and shows the poses that the judge saw, wherever it is entered', async () => {
  const loop = [5, 5, 0.01, { recurrent: true }]
  const { saved, replay } = await given(
    { steps: 300_000 },
    [['tanh', 0]],
    [...steering(0.2, 1, 0.5, 1), loop],
    { recurrent: true },
  )
  const { judge, representation } = saved.plan
  const [episode] = judge.episodes()
  const wanted = [0, 1, 299, 300, 2, 120]
  const seen = new Map(wanted.map((clip) => [clip, []]))
  let frame = 0
  const note = (force) => seen.get(Math.floor(frame++ / CLIP_FRAMES))?.push([...episode.pose(), force])
  note(0)
  judge.play(representation.model(saved.history.individual(1).genome), episode, (_, [push]) =>
    note(push > 0 ? 10 : -10),
  )

  expect(replay.ending(restless())).toMatchObject({ reached: 1, ending: undefined })
  expect(replay.clip(5, restless())).toEqual({ reached: 0, poses: undefined })
  for (const clip of wanted) {
    replay.ending(restless())
    const [poses, expected] = [replay.clip(clip, patient).poses.flat(), seen.get(clip).flat()]
    expect(poses).toHaveLength(expected.length)
    expect(Math.max(...poses.map((value, at) => Math.abs(value - expected[at])))).toBeLessThan(1e-5)
  }
  expect(replay.clip(301, patient).poses).toEqual([])
  expect(replay.ending(patient)).toEqual({
    reached: 300_000,
    ending: { steps: 300_000, cause: 'won' },
    wasScored: true,
  })
})

test('an episode says why it was lost', async () => {
  const lossOf = async (...network) => {
    const { replay, record } = await given({ steps: 5000 }, ...network)
    const { ending } = replay.ending(patient)
    expect(ending.steps).toBe(record.measures.steps)
    const frame = lastFrameOf(ending)
    return { ...ending, pose: replay.clip(Math.floor(frame / CLIP_FRAMES), patient).poses.at(-1) }
  }
  const fallen = await lossOf([['tanh', 1]], [])
  expect(fallen).toMatchObject({ cause: 'angle', pole: 0 })
  expect(fallen.pose[1]).toBeLessThan((-12 * Math.PI) / 180)
  const gone = await lossOf([['tanh', 0.1]], steering(0, 1, 0, 1))
  expect([gone.cause, Math.abs(gone.pose[0]) > 2.4]).toEqual(['track', true])
  // The hidden node soon overflows, and infinity times 0 is no number.
  const broken = await lossOf(
    [
      ['tanh', 0],
      ['identity', 1],
    ],
    [...steering(0.2, 1, 0.5, 1), [6, 6, 1e12, { recurrent: true }], [6, 5, 0]],
    { recurrent: true, weightLimit: 1e12 },
  )
  expect([broken.cause, broken.pose.every(Number.isFinite)]).toEqual(['output', true])
})

test('one that broke a rule is marked as never scored, and what is not there is refused', async () => {
  const { ask } = await inspect(
    balancing({ kind: 'cart-pole', episodes: 2 }, { rules: ['hidden > 5'], stop: { generations: 0 } }),
  )
  expect((await ask('replay.ending', { id: 1 })).wasScored).toBe(false)
  await expect(ask('replay.ending', { id: 1, episode: 2 })).rejects.toThrow(
    'Run 1 has 1 trial of 2 episodes.',
  )
  await expect(ask('replay.clip', { id: 999, clip: 0 })).rejects.toMatchObject({ kind: 'input' })
  const other = await inspect(digits({ stop: { generations: 0 } }))
  await expect(other.ask('replay.setting')).rejects.toThrow('Run 1 is not judged by a task.')
})
