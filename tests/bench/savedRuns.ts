import { statSync } from 'node:fs'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { formatBytes } from '#shared/subjects/savedRuns.ts'
import { beginRun } from '#service/running/launch.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { Service } from '#service/service.ts'
import { Database } from '#store/database.ts'
import { releaseLease } from '#store/lease.ts'
import { acceptance } from '../support/files.ts'
import { genes, reals } from '../support/genes.ts'
import { cultivar, printTable, space, whole } from './support.ts'

export async function savedRuns() {
  const search = { algorithm: 'generational', population: 1000 }
  const project = space.project(genes([reals(20, -5, 5)], 'sum(x^2)', { search }))
  const { individuals } = await cultivar('run', project, '--seed', 1, '--generations', 1000)
  const database = new Database(space.database)
  const loaded = LoadedProject.read(acceptance('onemax'))
  for (let count = 1; count < 1000; count++)
    releaseLease(database, beginRun(database, loaded, {}), { status: 'paused', reason: 'user' })
  database.close()

  const service = new Service(space.database, () => {})
  const rows = [['', 'ms', 'Longest stall, ms', '']]
  async function time(title, name, input, remark = () => '') {
    const stalls = monitorEventLoopDelay({ resolution: 1 })
    stalls.enable()
    await new Promise((resolve) => setTimeout(resolve, 5))
    const start = performance.now()
    const { output, refusal } = await service.dispatch({ id: 1, name, input })
    const milliseconds = performance.now() - start
    if (refusal) throw new Error(refusal.message)
    await new Promise((resolve) => setTimeout(resolve, 5))
    stalls.disable()
    rows.push([title, whole(milliseconds), whole(stalls.max / 1e6), remark(output)])
    return output
  }
  const file = space.path('big.cultivar-run')
  const size = (written) => formatBytes(statSync(written.file).size)
  try {
    await time('List 1,000 runs by size', 'runs.list', { sort: 'bytes' }, ({ rows }) =>
      formatBytes(rows[0].bytes),
    )
    await time('Search them', 'runs.list', { search: 'paused', sort: 'name' })
    await time('Export the run', 'run.export', { run: 1, file, what: 'run' }, size)
    const { run } = await time('Import it', 'run.import', { file })
    await time(
      'Export its individuals',
      'run.export',
      { run: 1, file: space.path('big.csv'), what: 'individuals' },
      size,
    )
    await time('Fork it half way', 'run.fork', { run: 1, generation: 501 })
    await time('Prune it', 'run.prune', { run: 1 }, ({ bytes }) => `${formatBytes(bytes)} freed`)
    await service.dispatch({ id: 1, name: 'runs.delete', input: { runs: [run] } })
    await time('Delete it for good', 'runs.purge', { runs: [run] })
  } finally {
    await service.close()
  }
  printTable(`Saved runs: one has ${whole(individuals)} individuals of 20 reals`, rows)
}
