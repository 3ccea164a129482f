import { existsSync } from 'node:fs'
import path from 'node:path'
import { acceptance, readJson, root } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, SEEDS, space } from './support.ts'

const TOURS = {
  berlin52: 7542,
  eil51: 426,
  kroA100: 21282,
  att48: 10628,
  bays29: 2020,
  ulysses22: 7013,
  gr17: 2085,
}

export async function quality() {
  const rows = [['Work', 'Algorithm', 'Optimum', 'Median', 'Worst', 'At the optimum']]
  const measure = async (name, file, optimum, ...flags) => {
    const runs = await inTurn(SEEDS, (seed) => cultivar('run', file, '--seed', seed, ...flags))
    const results = runs.map(({ best }) => Number(best.fitness[0].toPrecision(8)))
    const exact = results.filter((result) => result === optimum).length
    rows.push([
      name,
      runs[0].search.algorithm,
      optimum,
      median(results),
      Math.max(...results),
      `${exact} of ${SEEDS.length}`,
    ])
  }
  await measure('beam', acceptance('beam'), 5.9292)
  await measure(
    'rastrigin, no search',
    space.project({ ...readJson(acceptance('rastrigin')), search: undefined }),
    0,
    '--evaluations',
    100_000,
  )
  for (const [name, optimum] of Object.entries(TOURS)) {
    const source = path.join(root, '..', 'shared', 'data', 'tsplib', `${name}.tsp`)
    if (!existsSync(source)) console.log(`Skipped ${name}: there is no ${source}`)
    else
      await measure(
        name,
        (await cultivar('import', source, '-o', space.path(`${name}.cultivar.json`))).file,
        optimum,
        '--evaluations',
        500_000,
      )
  }
  printTable('Results with the default search, 5 seeds.', rows)
}
