import { acceptance, example, readJson } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, SEEDS, space, whole } from './support.ts'

const seedsTo = (count) => Array.from({ length: count }, (_, index) => index + 1)
const mean = (values) => values.reduce((a, b) => a + b) / values.length

export async function networks() {
  const poles = readJson(example('double-pole'))
  const posed = (name, settings, representation = {}) =>
    space.write(`${name}.cultivar.json`, {
      ...poles,
      representation: { kind: 'neat', ...representation },
      evaluator: { kind: 'task', task: { kind: 'double-pole', ...settings } },
    })
  const works = [
    ['XOR', acceptance('xor'), 50],
    ['Double pole', example('double-pole'), 20],
    ['The same from 4.5°', posed('leaning', { lean: 4.5 }), 20],
    ['The same without velocities', posed('blind', { velocities: false }, { recurrent: true }), 20],
  ]
  const rows = await inTurn(works, async ([name, file, count]) => {
    const runs = await inTurn(seedsTo(count), (seed) => cultivar('run', file, '--seed', seed))
    const counts = runs.map(({ evaluations }) => evaluations)
    const solved = runs.filter(({ reason }) => reason === 'target').length
    const figures = [
      median(counts),
      mean(counts),
      Math.max(...counts),
      mean(runs.map(({ individuals }) => individuals)),
    ]
    return [name, `${solved} of ${count}`, ...figures.map(whole)]
  })
  printTable('NEAT: evaluations to the target.', [
    ['Work', 'Solved', 'Median', 'Mean', 'Most', 'Mean individuals'],
    ...rows,
  ])

  const xor = readJson(acceptance('xor'))
  xor.evaluator.file = acceptance('xor').replace('.cultivar.json', '.csv')
  const rates = await inTurn([300, 1000, 5000], async (generations) => {
    const file = space.project({ ...xor, stop: { generations } })
    const runs = await inTurn(SEEDS, (seed) => cultivar('run', file, '--seed', seed))
    const each = runs.map(({ evaluations, seconds }) => evaluations / seconds)
    return [generations, median(each), Math.min(...each), Math.max(...each)].map(whole)
  })
  printTable('XOR with no target: evaluations a second, over 5 seeds.', [
    ['Generations', 'Median', 'Least', 'Most'],
    ...rates,
  ])
}
