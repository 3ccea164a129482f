import * as fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { orderByKeys } from '#analysis/sorting.ts'
import { genes, range, reals } from '../support/genes.ts'
import { families, idsOf, inspect, restless } from '../support/inspection.ts'
import { digits, scoredBy } from '../support/projects.ts'
import { startService } from '../support/service.ts'

const pager =
  (ask) =>
  async (selection = {}) =>
    idsOf((await ask('population.page', { limit: 500, ...selection })).rows)
const by = (records, valueOf) => idsOf(records.toSorted((first, second) => valueOf(first) - valueOf(second)))

test('rows are ordered as a stable sort would, by any number of keys', async () => {
  const key = fc.oneof(
    fc.constantFrom(-Infinity, -1, -0, 0, 1, 1 + Number.EPSILON, Infinity),
    fc.double({ noNaN: true }),
  )
  const compare = (first, second) => Number(first > second) - Number(first < second)
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(key, key), { maxLength: 70, size: 'max' }), async (rows) => {
      expect([...(await orderByKeys(new Float64Array(rows.flat()), 2, restless()))]).toEqual(
        range(rows.length).sort((a, b) => compare(rows[a][0], rows[b][0]) || compare(rows[a][1], rows[b][1])),
      )
    }),
  )
})

test('pages through the whole run or one generation, sorted and filtered', async () => {
  const { ask, records, saved } = await inspect(families.library)
  const [all, ids] = [records(), pager(ask)]
  const total = ({ fitness }) => fitness[0]
  expect(await ids()).toEqual(idsOf(all))
  expect(await ids({ upTo: 30 })).toEqual(idsOf(all.slice(0, 30)))
  expect(await ids({ offset: 1e6 })).toEqual([])
  expect(await ask('population.page', { offset: 20, limit: 1 })).toMatchObject({
    total: all.length,
    rows: [{ id: 21, fitness: all[20].fitness, size: all[20].size, preview: all[20].text, isSound: true }],
  })
  expect(await ids({ sort: 'rank' })).toEqual(by(all, (record) => -total(record)))
  expect(await ids({ sort: 'rank', descending: true })).toEqual(by(all, total))
  expect(await ids({ sort: 'total' })).toEqual(by(all, total))
  expect(await ids({ sort: 'size', descending: true })).toEqual(by(all, ({ size }) => -size))
  expect(await ids({ filter: 'generation == 3' })).toEqual(idsOf(all.filter((one) => one.generation === 3)))
  expect(await ids({ filter: 'operator == "random"' })).toEqual(idsOf(all.slice(0, 10)))
  const few = all.filter(({ text, id }) => !text.includes('0') && id > 5)
  expect(few.length).toBeGreaterThan(0)
  expect(await ids({ filter: 'min(digit.d) > 0 and individual.id > 5', sort: 'total' })).toEqual(
    by(few, total),
  )

  const members = saved.history.members(9)
  expect(await ids({ generation: 9 })).toEqual(members.toSorted((a, b) => a - b))
})

test('the table follows a run that goes on', async () => {
  const { ask, resume } = await inspect(families.genes, { steps: 1 })
  const selections = [{ upTo: 12 }, { sort: 'f' }, { upTo: 1000 }]
  for (const [turn, selection] of selections.entries()) {
    const before = await ask('population.page', selection)
    const { individuals } = await resume({ steps: 1 })
    expect((await ask('population.page', selection)).total).toBe(turn === 0 ? before.total : individuals)
  }
})

test.each([
  [{ filter: 'totl > 1' }, /^Filter: .*Did you mean "total"/],
  [{ filter: 'total >' }, /^Filter: /],
  [{ filter: 'digit.d' }, /^Filter: /],
  [{ sort: 'nothing' }, /^Sort: .*nothing/],
  [{ generation: 99 }, /no generation 99/],
])('refuses %j in words, and goes on answering', async (selection, words) => {
  const { ask } = await inspect(families.library, { steps: 1 })
  await expect(ask('population.page', selection)).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringMatching(words),
  })
  expect((await ask('population.page')).total).toBe(10)
})

test('the hall of fame has the best sound designs, each once, as whoever first had it', async () => {
  const { ask, records } = await inspect(
    digits({
      rules: ['size <= 30'],
      search: { algorithm: 'generational', population: 20 },
      stop: { generations: 20 },
    }),
  )
  const all = records()
  const firsts = all.filter(({ id, text }) => all.find((other) => other.text === text).id === id)
  const sound = firsts.filter(({ brokenRules }) => brokenRules.length === 0)
  expect(sound.length).toBeLessThan(firsts.length)
  expect(firsts.length).toBeLessThan(all.length)
  const famous = by(sound, ({ fitness }) => -fitness[0]).slice(0, 50)
  expect(await pager(ask)({ only: 'fame' })).toEqual(famous)
  expect(await pager(ask)({ only: 'fame', sort: 'id' })).toEqual(famous.toSorted((a, b) => a - b))
})

test('failures come with their error output, and sort last by a measure either way', async () => {
  const { ask, records } = await inspect(
    scoredBy(
      `[ $((n % 3)) = 0 ] && { echo "cannot do $n" >&2; exit 1; }; echo "{\\"score\\": $n, \\"rest\\": $((n % 7))}"`,
      { stop: { generations: 2 } },
    ),
  )
  const [all, ids] = [records(), pager(ask)]
  const failed = all.filter(({ text }) => Number(text) % 3 === 0)
  const scored = all.filter((record) => !failed.includes(record))
  expect(failed.length).toBeGreaterThan(0)
  expect(await ask('population.page', { only: 'failures' })).toMatchObject({
    measures: ['rest'],
    rows: failed.map(({ id, text }) => ({
      id,
      fitness: [null],
      isSound: false,
      failure: expect.any(String),
      errorOutput: expect.stringContaining(`cannot do ${text.trim()}`),
    })),
  })
  for (const generation of [0, 1, 2])
    expect(await ids({ only: 'failures', generation })).toEqual(
      idsOf(failed.filter((record) => record.generation === generation)),
    )
  for (const sign of [1, -1])
    expect(await ids({ sort: 'rest', descending: sign < 0 })).toEqual([
      ...by(scored, ({ measures }) => sign * measures.rest),
      ...idsOf(failed),
    ])
  expect(await ids({ filter: 'failed' })).toEqual(idsOf(failed))
  expect(await ids({ filter: 'rest >= 0' })).toEqual(idsOf(scored))
})

test('stars and notes change apart, and outlast the service', async () => {
  const { ask, close, space } = await inspect(families.genes, { steps: 1 })
  await ask('individual.note', { id: 5, isStarred: true })
  expect(await pager(ask)({ only: 'starred' })).toEqual([5])
  await ask('individual.note', { id: 5, note: "it's\nthe one ✓" })
  await ask('individual.note', { id: 2, note: 'odd' })
  for (const isStarred of [true, false]) await ask('individual.note', { id: 3, isStarred })
  expect(await pager(ask)({ only: 'starred', sort: 'id', descending: true })).toEqual([5, 2])
  await expect(ask('individual.note', { id: 99, isStarred: true })).rejects.toThrow('no individual 99')
  await close()

  const { call } = startService(space)
  const kept = { id: 5, isStarred: true, note: "it's\nthe one ✓" }
  expect(await call('individual.get', { run: 1, id: 5 })).toMatchObject(kept)
  expect((await call('population.page', { run: 1, only: 'starred' })).rows).toMatchObject([
    { id: 2, isStarred: false, note: 'odd' },
    kept,
  ])
})

test('a sort ends when cancelled or replaced, and can be asked for again at once', async () => {
  const { ask, call, leader } = await inspect(genes([reals(3)], 'sum(x)', { stop: { evaluations: 2000 } }))
  // A clock that races makes the work give way at every look, however fast the machine.
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000))
  onTestFinished(() => clock.mockRestore())
  const first = (sort) =>
    pager(ask)({ sort, limit: 1 }).then(
      ([id]) => id,
      ({ message }) => message,
    )
  expect(await Promise.all([first('f'), call('population.cancel'), first('f')])).toEqual([
    'Cancelled.',
    undefined,
    leader,
  ])
  expect(await Promise.all([first('size'), first('rank'), first('rank')])).toEqual([
    'Cancelled.',
    leader,
    leader,
  ])
})
