import { copyFileSync, cpSync, existsSync } from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { Database } from '#store/database.ts'
import { readJson, root } from '../support/files.ts'
import { range } from '../support/genes.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'

const PROJECTS = path.join(root, '..', 'shared', 'data', 'microgp', 'projects')
const SEEDS = range(Number(process.env.SEEDS ?? 11)).map((index) => index + 1)
const BUDGET = 4000

const WORK = [
  { name: 'OneMax', goals: [['50 ones', [50], 300]] },
  {
    name: 'OneMaxAssembly',
    goals: [
      ['32 bits', [32], 200],
      ['and 28 lines', [32, 10_000 - 28], 2000],
    ],
    async prepare(cwd) {
      copyFileSync(path.join(cwd, 'constraints.xml.x86_64'), path.join(cwd, 'constraints.xml.i686'))
      await execa('gcc', ['-c', '-O1', '-fno-stack-protector', 'caller.c'], { cwd })
    },
  },
]

/** The evaluations up to the end of the first generation that met each goal. */
function reached(goals) {
  const database = new Database(space.database)
  const counts = goals.map(([, [first, second = -Infinity]]) =>
    database.number(
      `SELECT min(evaluations) FROM generations JOIN generation_fitness one USING (run, generation)
       LEFT JOIN generation_fitness two ON two.generation = one.generation AND two.objective = 1
       WHERE one.objective = 0 AND one.best_so_far >= ? AND coalesce(two.best_so_far, 0) >= ?`,
      first,
      second,
    ),
  )
  database.close()
  return counts.map((count) => count ?? Infinity)
}

export async function microgp() {
  if (!existsSync(PROJECTS)) return console.log(`\nSkipped the ugp3 projects, for lack of ${PROJECTS}.`)
  const rows = await inTurn(WORK, async ({ name, goals, prepare }) => {
    const folder = space.path(name)
    for (const source of [path.join(PROJECTS, name), path.join(import.meta.dirname, 'microgp')])
      cpSync(source, folder, { recursive: true })
    await execa('chmod', ['-R', 'u+w', folder])
    await prepare?.(folder)
    const file = path.join(folder, 'imported.cultivar.json')
    await cultivar('import', folder, '-o', file)
    const imported = readJson(file)
    const { algorithm, mu, lambda, initial } = imported.search
    const searches = [
      ['as imported', imported.search],
      ['sizes only', { algorithm, mu, lambda, initial }],
    ]
    return inTurn(searches, async ([title, search]) => {
      const stop = { evaluations: BUDGET, target: goals.at(-1)[1] }
      const project = space.write(path.join(name, 'run.cultivar.json'), { ...imported, search, stop })
      const counts = await inTurn(
        SEEDS,
        async (seed) => (await cultivar('run', project, '--seed', seed)) && reached(goals),
      )
      return goals.map(([goal, , limit], place) => {
        const own = counts.map((some) => some[place])
        const words = (count) => (count === Infinity ? `over ${whole(BUDGET)}` : whole(count))
        return [
          `${name}: ${goal}`,
          title,
          whole(limit),
          ...[median(own), Math.min(...own), Math.max(...own)].map(words),
          own.filter((count) => count <= limit).length,
        ]
      })
    })
  })
  printTable(`Evaluations to reach a goal, over ${SEEDS.length} seeds.`, [
    ['Goal', 'Search', 'Limit', 'Median', 'Least', 'Most', 'Within the limit'],
    ...rows.flat(2),
  ])
}
