import { Random } from '#engine/random.ts'
import { cultivarJson } from '../support/cli.ts'
import { acceptance, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'

const { sqrt, sin, exp, log, PI } = Math
/** Each law with the range of each variable, in SI units. */
const LAWS = {
  gravitation: [
    (m1, m2, r) => (6.674e-11 * m1 * m2) / r ** 2,
    { m1: [1e3, 1e4], m2: [1e3, 1e4], r: [1, 10] },
  ],
  'kinetic energy': [(m, v) => (m * v ** 2) / 2, { m: [1, 100], v: [0, 30] }],
  pendulum: [(l, g) => 2 * PI * sqrt(l / g), { l: [0.1, 5], g: [1.6, 25] }],
  'ideal gas': [(n, t, v) => (8.314 * n * t) / v, { n: [1, 10], t: [250, 500], v: [0.01, 0.1] }],
  'thin lens': [(u, v) => 1 / (1 / u + 1 / v), { u: [0.1, 2], v: [0.1, 2] }],
  'projectile range': [(v, a, g) => (v ** 2 * sin(2 * a)) / g, { v: [5, 50], a: [0.1, 1.5], g: [1.6, 25] }],
  'radioactive decay': [(n, k, t) => n * exp(-k * t), { n: [100, 1000], k: [0.05, 0.5], t: [0, 10] }],
  'relativistic mass': [(m, v) => m / sqrt(1 - (v / 2.998e8) ** 2), { m: [1, 10], v: [0, 2.7e8] }],
  'net radiation': [
    (e, a, t, t0) => 5.67e-8 * e * a * (t ** 4 - t0 ** 4),
    { e: [0.1, 1], a: [0.5, 5], t: [300, 600], t0: [250, 350] },
  ],
  rocket: [(v, m0, m1) => v * log(m0 / m1), { v: [2000, 4500], m0: [5e4, 5e5], m1: [5e3, 4e4] }],
}

function tableOf([law, ranges], rows) {
  const random = new Random(1)
  const lines = Array.from({ length: rows }, () => {
    const inputs = Object.values(ranges).map(([low, high]) => low + (high - low) * random.real())
    return [...inputs, law(...inputs)].join()
  })
  return space.write('law.csv', [[...Object.keys(ranges), 'y'].join(), ...lines].join('\n'))
}

async function quartic() {
  const seeds = Array.from({ length: 11 }, (_, index) => index + 1)
  const solved = await inTurn(seeds, (seed) => cultivar('run', acceptance('quartic'), '--seed', seed))
  const project = readJson(acceptance('quartic'))
  project.evaluator.file = acceptance('quartic').replace('.cultivar.json', '.csv')
  const endless = space.project({ ...project, stop: { evaluations: project.stop.evaluations } })
  const long = await inTurn(seeds.slice(0, 5), (seed) => cultivar('run', endless, '--seed', seed))
  const row = (title, runs) => [
    title,
    `${runs.filter(({ best }) => best.fitness[0] <= project.stop.target).length} of ${runs.length}`,
    whole(median(runs.map(({ evaluations }) => evaluations))),
    median(runs.map(({ seconds }) => seconds)).toFixed(3),
    whole(median(runs.map(({ evaluations, seconds }) => evaluations / seconds))),
  ]
  printTable('The quartic, medians.', [
    ['Run', 'Solved', 'Evaluations', 'Seconds', 'Evaluations/s'],
    row('As written', solved),
    row('Its whole budget', long),
  ])
}

async function laws() {
  const rows = await inTurn(Object.entries(LAWS), async ([name, law]) => {
    const project = space.path('law.cultivar.json')
    await cultivar('import', tableOf(law, 1000), '--target', 'y', '-o', project, '--force')
    const { seconds, run } = await cultivar('run', project, '--seed', 1)
    const best = await cultivarJson(space, 'show', run)
    return [
      name,
      seconds.toFixed(1),
      best.measures['validation.r2'].toFixed(7),
      best.formula.lines.map(({ text }) => text).join('; '),
    ]
  })
  printTable('Physical laws, as imported.', [['Law', 'Seconds', 'Validation r2', 'Best'], ...rows])
}

/** Random graphs are the same whatever the table, so every size does the same work on each row. */
async function rowCounts() {
  const rows = await inTurn([12_500, 25_000, 50_000, 100_000, 200_000], async (count) => {
    const project = space.project({
      format: 1,
      name: 'Rows',
      representation: { kind: 'cgp', nodes: ['add', 'sub', 'mul', 'div', 'sqrt'] },
      evaluator: { kind: 'table', file: tableOf(LAWS['ideal gas'], count), targets: ['y'] },
      objectives: [{ name: 'mse', goal: 'minimize' }],
      search: { algorithm: 'random' },
      stop: { evaluations: 3000 },
    })
    const startedAt = performance.now()
    const { seconds, evaluations } = await cultivar('run', project, '--seed', 1)
    const opening = (performance.now() - startedAt) / 1000 - seconds
    return [
      whole(count),
      opening.toFixed(2),
      seconds.toFixed(2),
      ((1e9 * seconds) / evaluations / count).toFixed(1),
    ]
  })
  printTable('3,000 random graphs on tables of growing length.', [
    ['Rows', 'Seconds to start', 'Seconds to run', 'Nanoseconds for a row'],
    ...rows,
  ])
}

export async function formulas() {
  await quartic()
  await laws()
  await rowCounts()
}
