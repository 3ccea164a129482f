import { compareLink } from '#renderer/links.ts'
import { beginRun } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { RunControl } from '#service/running/runControl.ts'
import { advanceRun } from '#service/running/runner.ts'
import { Service } from '#service/service.ts'
import { Database } from '#store/database.ts'
import { acceptance, readJson } from '../support/files.ts'
import { inTurn, median, printTable, SEEDS, space, whole } from './support.ts'
import { coldTimeToShow } from './window.ts'

const [RUNS_IN_A_GROUP, GENERATIONS] = [20, 1000]
const POPULATIONS = [30, 50, 100]
const LIMIT = 1000

/** Three groups of real runs of one of the acceptance projects, which differ in their population. */
async function runGroups(file, name) {
  const [database, project] = [new Database(file), readJson(acceptance(name))]
  const seeds = Array.from({ length: RUNS_IN_A_GROUP }, (_, index) => index + 1)
  const groups = await inTurn(POPULATIONS, async (population) => {
    const changed = {
      ...project,
      search: { ...project.search, population },
      stop: { generations: GENERATIONS },
    }
    const loaded = LoadedProject.read(space.project(changed))
    const runs = await inTurn(seeds, async (seed) => {
      const lease = beginRun(database, loaded, { seed })
      await advanceRun(database, { lease }, new RunControl())
      return lease.run
    })
    return { name: `population ${population}`, runs }
  })
  database.close()
  return groups
}

/** Each time on a new service, which has read nothing yet. */
async function timeCold(file, name, input) {
  const service = new Service(file, () => {})
  const startedAt = performance.now()
  const { refusal } = await service.dispatch({ id: 1, name, input })
  const time = performance.now() - startedAt
  await service.close()
  if (refusal) throw new Error(refusal.message)
  return time
}

export async function comparison() {
  const file = space.database
  const [single, pareto] = await inTurn(['rastrigin', 'zdt1'], (name) => runGroups(file, name))
  const report = space.path('report.html')
  const requests = [
    ['Rastrigin, on fitness', LIMIT, 'compare.get', { groups: single }],
    ['Rastrigin, on evaluations', LIMIT, 'compare.get', { groups: single, on: 'evaluations' }],
    ['ZDT1, on fitness', LIMIT, 'compare.get', { groups: pareto, objective: 1 }],
    ['ZDT1, on hypervolume', LIMIT, 'compare.get', { groups: pareto, on: 'hypervolume' }],
    ['The report of the last', '', 'compare.report', { groups: pareto, on: 'hypervolume', file: report }],
  ]
  const rows = await inTurn(requests, async ([title, limit, name, input]) => {
    const times = await inTurn(SEEDS, () => timeCold(file, name, input))
    return [title, limit && whole(limit), whole(median(times)), whole(Math.max(...times))]
  })
  for (const [title, groups] of [
    ['The window: Rastrigin', single],
    ['The window: ZDT1', pareto],
  ]) {
    const times = await inTurn(SEEDS, () => coldTimeToShow(compareLink(groups), 'canvas', 3))
    rows.push([title, whole(LIMIT), whole(median(times)), whole(Math.max(...times))])
  }
  printTable(`Comparing ${POPULATIONS.length * RUNS_IN_A_GROUP} runs of ${whole(GENERATIONS)} generations.`, [
    ['Request', 'Limit, ms', 'Median, ms', 'Worst, ms'],
    ...rows,
  ])
}
