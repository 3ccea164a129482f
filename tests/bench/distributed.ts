import { setTimeout as sleep } from 'node:timers/promises'
import { redisAddress } from '#evaluation/queue/address.ts'
import { connect } from '#evaluation/queue/connection.ts'
import { QueueWorker } from '#evaluation/queue/queueWorker.ts'
import { fingerprintOf } from '#service/distribution/fingerprint.ts'
import { surveyRedis } from '#service/distribution/remote.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { genes, reals } from '../support/genes.ts'
import { spawnWorker, startRedis } from '../support/redis.ts'
import { cultivar, inTurn, printTable, space, whole } from './support.ts'

const percent = (share) => `${(100 * share).toFixed(1)}%`
/** Every child is new, so no cache hit leaves a slot without a job. */
const inGenerations = (population) => ({ algorithm: 'differential-evolution', population })
const ASYNCHRONOUS = { algorithm: 'asynchronous', population: 64 }

/** It is long-lived, since two cores could not start the 160 processes a second of a whole fleet. */
const SLEEPER = { kind: 'command', protocol: 'lines', command: ['python3', 'sleeper.py'] }
const SLEEPER_SOURCE = `import json, sys, time
print(json.dumps({"ready": True}), flush=True)
for line in sys.stdin:
    time.sleep(0.2)
    print(json.dumps({"id": json.loads(line)["id"], "result": 1}), flush=True)
`

const projectWith = (search) =>
  space.project(
    genes([reals(30)], '', { evaluator: SLEEPER, objectives: [{ name: 'score', goal: 'minimize' }], search }),
  )

async function run(url, file, evaluations, slots) {
  while ((await surveyRedis(redisAddress(url), LoadedProject.read(file))).slots < slots) await sleep(200)
  return cultivar('run', file, '--seed', 1, '--evaluations', evaluations, '--redis', url)
}

/** Real workers in this process, but for their evaluator, which only waits. Gives the way to end them. */
function standIns(url, file, { workers, slots, milliseconds }) {
  const loaded = LoadedProject.read(file)
  const evaluate = async () => {
    if (milliseconds) await sleep(milliseconds)
    return { measures: { score: 1 }, output: '', errorOutput: '' }
  }
  const settings = { address: redisAddress(url), plan: loaded.plan, evaluator: { evaluate }, slots }
  const card = { project: 'Bench', fingerprint: fingerprintOf(loaded) }
  const all = Array.from(
    { length: workers },
    (_, index) =>
      new QueueWorker({
        ...settings,
        card: { ...card, name: `${index}` },
        requireUnchanged() {},
        onNews() {},
      }),
  )
  return () => Promise.all(all.map((worker) => (worker.finish(), worker.ended)))
}

/** What Redis and this process have used so far. */
async function usage(redis) {
  const info = await redis.info()
  const field = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1])
  const { user, system } = process.cpuUsage()
  return {
    redis: field('used_cpu_sys') + field('used_cpu_user'),
    workers: (user + system) / 1e6,
    bytes: field('total_net_input_bytes') + field('total_net_output_bytes'),
    connections: field('connected_clients'),
    megabytes: field('used_memory') / 2 ** 20,
  }
}

async function throughput(url) {
  const searches = {
    'Generations of 128': inGenerations(128),
    'Generations of 32': inGenerations(32),
    Asynchronous: ASYNCHRONOUS,
  }
  const file = projectWith(inGenerations(32))
  const workers = await inTurn([1, 2, 3, 4], () => spawnWorker(space, file, '--redis', url, '--workers', 8))
  try {
    // This starts each slot's Python.
    await run(url, file, 64, 32)
    const rows = await inTurn(Object.entries(searches), async ([name, search]) => {
      const { evaluations, seconds, failures } = await run(url, projectWith(search), 1280, 32)
      if (failures > 0) throw new Error('The evaluator failed.')
      return [name, (evaluations / seconds).toFixed(1), percent(evaluations / seconds / 160)]
    })
    printTable(
      '4 workers of 8 slots that sleep 200 ms. The ideal is 160 a second, and the target 85% of it.',
      [['Search', 'Evaluations/s', 'Of the ideal'], ...rows],
    )
  } finally {
    await inTurn(workers, (worker) => worker.stop())
  }
}

async function cost(url, redis) {
  const file = projectWith(inGenerations(1000))
  let end = standIns(url, file, { workers: 1, slots: 64 })
  // The first generation pays for starting up, so it is taken off.
  const short = await run(url, file, 1000, 64)
  const before = await usage(redis)
  const long = await run(url, file, 9000, 64)
  const after = await usage(redis)
  await end()
  const each = (name) => (after[name] - before[name]) / long.evaluations
  const own = (long.processorSeconds - short.processorSeconds) / (long.evaluations - short.evaluations)
  end = standIns(url, file, { workers: 1, slots: 1 })
  const single = await run(url, projectWith(ASYNCHRONOUS), 1500, 1)
  await end()
  printTable('The cost of a job of 30 reals, with an evaluator that answers at once.', [
    ['Processor time of the run, ms', (1000 * own).toFixed(2)],
    ['Processor time of Redis, ms', (1000 * each('redis')).toFixed(2)],
    ['Processor time of the worker, ms', (1000 * each('workers')).toFixed(2)],
    ['Bytes into and out of Redis', whole(each('bytes'))],
    [
      'From one job to the next, one at a time, ms',
      ((1000 * single.seconds) / single.evaluations).toFixed(2),
    ],
    ['Jobs a second, at most', whole(long.evaluations / long.seconds)],
  ])
}

async function thousand(url, redis) {
  const file = projectWith(inGenerations(2000))
  const end = standIns(url, file, { workers: 100, slots: 10, milliseconds: 5000 })
  const { evaluations, seconds } = await run(url, file, 4000, 1000)
  const before = await usage(redis)
  await sleep(5000)
  const after = await usage(redis)
  await end()
  printTable('100 workers of 10 slots, in one process, on an evaluator that waits 5 s.', [
    ['Of the ideal 200 a second', percent(evaluations / seconds / 200)],
    ['Connections to Redis', whole(after.connections)],
    ["Redis's memory, MB", whole(after.megabytes)],
    ["Redis's share of a core while they are idle", percent((after.redis - before.redis) / 5)],
  ])
}

export async function distributed() {
  space.write('sleeper.py', SLEEPER_SOURCE)
  const server = await startRedis()
  const redis = connect(redisAddress(server.url))
  try {
    for (const part of [throughput, cost, thousand]) await part(server.url, redis)
  } finally {
    redis.disconnect()
    await server.stop()
  }
}
