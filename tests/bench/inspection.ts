import { setTimeout as sleep } from 'node:timers/promises'
import { Evolution } from '#engine/evolution.ts'
import { beginRun } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { recordEnding } from '#service/running/endings.ts'
import { Service } from '#service/service.ts'
import { Database } from '#store/database.ts'
import { HistoryWriter } from '#store/history/historyWriter.ts'
import { acceptance, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'

const INDIVIDUALS = 1_000_000
const TRIES = [1, 2, 3, 4, 5]

/**
 * The same search, stored as a run with an evaluator is: a block for each generation, and two measures
 * for each individual. They are worked out here, to spare a million real calls.
 */
function runAsIfEvaluated() {
  const file = space.project({
    ...readJson(acceptance('rastrigin')),
    evaluator: { kind: 'command', command: ['false'] },
    objectives: [{ name: 'f', goal: 'minimize' }],
  })
  const [database, loaded] = [new Database(space.database), LoadedProject.read(file)]
  const [plan, lease] = [loaded.requirePlan(), beginRun(database, loaded, { seed: 1 })]
  const [evolution, writer] = [new Evolution(plan, 1), new HistoryWriter(database, lease, plan, '')]
  while (evolution.progress.individuals < INDIVIDUALS) {
    const born = evolution.ask()
    for (const one of born) {
      plan.goals.screen(one)
      one.measures = {
        f: one.genome.reduce((sum, x) => sum + x * x - 10 * Math.cos(2 * Math.PI * x), 300),
        first: one.genome[0],
      }
      plan.goals.score(one)
    }
    writer.add(
      evolution.tell(born, { evaluations: born.length, cacheHits: 0, failed: 0, hasWorked: true }),
      0,
    )
    writer.commit(evolution, () => 0)
  }
  recordEnding(database, lease, { status: 'finished', reason: 'evaluations' })
  database.close()
  return lease.run
}

/** A new service has compiled no project and read no block. */
async function withColdService(run, work) {
  const service = new Service(space.database, () => {})
  const ask = async (name, input) => {
    const { output, refusal } = await service.dispatch({ id: 1, name, input: input ? { run, ...input } : {} })
    if (refusal) throw new Error(refusal.message)
    return output
  }
  try {
    return await work(ask)
  } finally {
    await service.close()
  }
}

async function timeToAnswer(ask, name, input) {
  const startedAt = performance.now()
  await ask(name, input)
  return performance.now() - startedAt
}

/** From when the cancel is due, so that the wait for the sort to give way counts too. Nothing if the sort ended first. */
async function timeToCancel(ask, delay) {
  const dueAt = performance.now() + delay
  const sorting = ask('population.page', { sort: 'f' }).catch((error) => error)
  await sleep(Math.max(0, dueAt - performance.now()))
  await ask('population.cancel')
  const time = performance.now() - dueAt
  return (await sorting).message === 'Cancelled.' ? time : undefined
}

async function measure(title, run) {
  const cold = (work) => withColdService(run, work)
  const { leader: id, individuals, generations } = await cold((ask) => ask('run.get', {}))
  const { measures } = await cold((ask) => ask('population.page', { generation: 0 }))
  const requests = [
    ['Open the champion', 300, 'individual.get', { id }],
    ['A page of one generation', 300, 'population.page', { generation: generations >> 1, sort: 'f' }],
    ['A page of the whole run', 300, 'population.page', { offset: individuals >> 1 }],
    ["The champion's folded lineage", 300, 'lineage.line', { id }],
    ['Sort the whole run by rank', 2000, 'population.page', { sort: 'rank' }],
    ['Sort it by an objective', 2000, 'population.page', { sort: 'f', descending: true }],
    ...(measures.length > 0
      ? [['Sort it by a measure', 2000, 'population.page', { sort: measures[0] }]]
      : []),
    ['Filter it by a gene', '', 'population.page', { filter: 'x[0] > 1' }],
    ['The hall of fame', '', 'population.page', { only: 'fame' }],
    ["A founder's descendants", '', 'lineage.children', { id: 1 }],
    ["The founders' shares", '', 'lineage.founders', {}],
  ]
  const times = await inTurn(requests, ([, , name, input]) =>
    inTurn(TRIES, () => cold((ask) => timeToAnswer(ask, name, input))),
  )
  // The cancels are spread over a sort, to meet both its reading and its ordering.
  const sortTime = Math.min(...times[requests.findIndex(([, , , { descending }]) => descending)])
  const cancels = (
    await inTurn(TRIES, (turn) => cold((ask) => timeToCancel(ask, (turn * sortTime) / 6)))
  ).filter(Boolean)
  const row = ([name, limit], some) => [
    name,
    limit && whole(limit),
    whole(median(some)),
    whole(Math.max(...some)),
  ]
  const { generation } = await cold((ask) => ask('individual.get', { id }))
  printTable(
    `${title}: ${whole(individuals)} individuals, ${whole(generations)} generations, the champion from ${whole(generation)}.`,
    [
      ['Request', 'Limit, ms', 'Median, ms', 'Worst, ms'],
      ...requests.map((request, index) => row(request, times[index])),
      row(['Cancel a sort', ''], cancels),
    ],
  )
}

export async function inspection() {
  const { run } = await cultivar('run', acceptance('rastrigin'), '--seed', 1, '--evaluations', INDIVIDUALS)
  await measure('Scored by formula', run)
  await measure('Stored as with an evaluator', runAsIfEvaluated())
}
