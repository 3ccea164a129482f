import { expect, test } from 'vitest'
import { experimentEnding, longEndings, runEnding } from '#shared/subjects/endings.ts'

test('only what was under way for long is reported, and only once', () => {
  const ended = longEndings()
  expect(ended([1], 0)).toEqual([])
  expect(ended([1, 2], 15_000)).toEqual([])
  expect(ended([], 20_000)).toEqual([1])
  expect(ended([1], 60_000)).toEqual([])
  expect(ended([], 61_000)).toEqual([])
})

test('a run is announced unless the user halted it', () => {
  const run = { run: 7, name: 'Tour', seconds: 90, objectives: [{ name: 'length' }], bestFitness: [12.5] }
  const told = (status, reason, error = null) => runEnding({ ...run, status, reason, error })
  expect(told('finished', 'target')).toEqual({
    title: 'Run 7 finished: Tour',
    body: 'It ended because the target was reached. It took 1 min 30 s. Best: length 12.5.',
    isFault: false,
  })
  expect(told('failed', 'failures', 'x'.repeat(5000))).toMatchObject({
    title: 'Run 7 failed: Tour',
    body: expect.stringMatching(/^It ended because every evaluation fails\. x{100,200}…$/),
    isFault: true,
  })
  expect(told('interrupted', null).title).toBe('Run 7 was interrupted: Tour')
  expect(told('paused', 'error', 'The disk is full.').body).toBe('The disk is full.')
  for (const status of ['paused', 'stopped', 'waiting', 'running'])
    expect(told(status, 'user')).toBeUndefined()
})

test('so is an experiment', () => {
  const told = (status, error = null) =>
    experimentEnding({ experiment: 2, name: 'Rates', total: 20, ended: 20, failed: 1, status, error })
  expect(told('finished')).toEqual({
    title: 'Experiment 2 finished: Rates',
    body: '20 of 20 runs ended, 1 failed.',
    isFault: true,
  })
  expect(told('paused', 'Every run fails.').body).toBe('Every run fails.')
  expect(told('paused')).toBeUndefined()
})
