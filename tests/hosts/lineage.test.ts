import { expect, test } from 'vitest'
import { cultivar, cultivarJson } from '../support/cli.ts'
import { families, idsOf, inspect, programs } from '../support/inspection.ts'
import { scoredBy } from '../support/projects.ts'

const edgesIn = ({ stdout }) => [...stdout.matchAll(/n(\d+) -> n(\d+)/g)].map(([, from, to]) => [+from, +to])

test('lineage lists ancestors, descendants, the story and a common ancestor, as text, JSON and graphs', async () => {
  const { space, ask, records, leader: id } = await inspect(families.genes, { steps: 12 })
  const all = records()
  const ancestors = new Set(all[id - 1].parents)
  for (const one of ancestors) for (const parent of all[one - 1].parents) ancestors.add(parent)
  const story = idsOf((await ask('lineage.story', { id })).steps)
  const other = all.findLast((one) => one.id !== id).id
  const common = await ask('lineage.common', { id, other })

  const [listed, descendants, told, graph, storyGraph, commonGraph] = await Promise.all([
    cultivarJson(space, 'lineage', 1, '--text'),
    cultivarJson(space, 'lineage', 1, story[0], '--descendants'),
    cultivar(space, 'lineage', 1, '--story'),
    cultivar(space, 'lineage', 1, '--format', 'graphml'),
    cultivar(space, 'lineage', 1, '--story', '--format', 'dot'),
    cultivar(space, 'lineage', 1, '--common', other, '--format', 'dot'),
  ])
  expect(listed).toMatchObject(
    all.filter((one) => ancestors.has(one.id)).map(({ id, parents, text }) => ({ id, parents, text })),
  )
  expect(idsOf(descendants)).toContain(id)
  expect(told.stdout.match(/^\d+/gm).map(Number)).toEqual(story)
  expect(graph.stdout.match(/<node /g)).toHaveLength(ancestors.size + 1)
  expect(edgesIn(storyGraph)).toEqual(story.slice(1).map((step, index) => [story[index], step]))
  expect(edgesIn(commonGraph).flat()).toEqual(expect.arrayContaining([common.ancestor.id, id, other]))
})

test('population sorts, filters and limits, and shows measures, failures and notes', async () => {
  const { space, ask, records } = await inspect(
    scoredBy(`[ $((n % 3)) = 0 ] && exit 7; echo "{\\"score\\": $n, \\"rest\\": 0.125}"`),
    { steps: 2 },
  )
  await ask('individual.note', { id: 1, isStarred: true, note: 'the\nfirst' })
  const selection = { generation: 1, filter: 'id > 2', sort: 'score', descending: true, limit: 2 }
  const [page, words] = await Promise.all([
    cultivarJson(
      space,
      'population',
      1,
      ...'--generation 1 --filter id>2 --sort score --descending -n 2'.split(' '),
    ),
    cultivar(space, 'population', 1),
  ])
  const { rows, total } = await ask('population.page', selection)
  expect(page).toEqual({ rows, total })
  expect(rows).toHaveLength(2)
  expect(words.stdout.match(/^\d+/gm)).toHaveLength(12)
  for (const part of ['0.125', '★ the first', records().find(({ failure }) => failure).failure])
    expect(words.stdout).toContain(part)
})

test("show prints an individual's graph, and bad input exits with 2", async () => {
  const { space, ask, leader: id } = await inspect(programs(), { steps: 1 })
  const [graph, ...refusals] = await Promise.all([
    cultivar(space, 'show', 1, '--format', 'dot'),
    cultivar(space, 'lineage', 1, 999),
    cultivar(space, 'lineage', 1, '--story', '--descendants'),
    cultivar(space, 'population', 1, '--filter', 'lenght > 1'),
  ])
  const { view } = await ask('individual.get', { id })
  expect(edgesIn(graph)).toEqual(view.edges.map(({ from, to }) => [from, to]))
  expect(refusals).toMatchObject(
    ['no individual 999', 'cannot be used with', 'Did you mean "length"'].map((words) => ({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining(words),
    })),
  )
})
