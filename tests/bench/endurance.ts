import { statSync } from 'node:fs'
import { Database } from '#store/database.ts'
import { acceptance } from '../support/files.ts'
import { cultivar, printTable, space, whole } from './support.ts'

export async function endurance() {
  const rows = [['Work', 'Peak memory', 'First fifth/s', 'Last fifth/s', 'Bytes each']]
  for (const work of ['rastrigin', 'onemax']) {
    const { generations, individuals, megabytes } = await cultivar(
      'run',
      acceptance(work),
      '--seed',
      1,
      '--evaluations',
      5_000_000,
    )
    const database = new Database(space.database)
    const at = (share) =>
      database.get(
        'SELECT individuals, seconds FROM generations WHERE generation = ?',
        Math.round(share * generations),
      )
    const rate = (from, to) =>
      whole((at(to).individuals - at(from).individuals) / (at(to).seconds - at(from).seconds))
    rows.push([
      work,
      `${whole(megabytes)} MB`,
      rate(0, 0.2),
      rate(0.8, 1),
      whole(statSync(space.database).size / individuals),
    ])
    database.close()
  }
  printTable('5 million individuals.', rows)
}
