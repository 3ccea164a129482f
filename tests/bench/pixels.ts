import { statSync } from 'node:fs'
import { Random } from '#engine/random.ts'
import { Service } from '#service/service.ts'
import { example } from '../support/files.ts'
import { cultivar, inTurn, median, printTable, space, whole } from './support.ts'
import { inWindow, timeToShow } from './window.ts'

/** A new service has compiled no project and read no block. */
async function timeToOpen(id) {
  const service = new Service(space.database, () => {})
  const startedAt = performance.now()
  const { refusal } = await service.dispatch({ id: 1, name: 'individual.get', input: { run: 1, id } })
  const time = performance.now() - startedAt
  await service.close()
  if (refusal) throw new Error(refusal.message)
  return time
}

export async function pixels() {
  const rows = await inTurn(['shapes', 'pixels'], async (medium) => {
    const result = await cultivar('run', example(`lighthouse-${medium}`), '--seed', 1)
    const { generations, individuals, seconds, best, megabytes } = result
    const figures = [generations, individuals, seconds, statSync(space.database).size / 1e6, megabytes]
    return { individuals, cells: [medium, ...figures.map(whole), best.fitness[0].toFixed(2)] }
  })
  printTable('The lighthouse at 100 by 100, with every individual saved.', [
    ['Medium', 'Generations', 'Individuals', 'Seconds', 'Disk, MB', 'Memory, MB', 'rmse'],
    ...rows.map(({ cells }) => cells),
  ])

  const [{ individuals }, random] = [rows[1], new Random(1)]
  const ids = [1, individuals, ...Array.from({ length: 98 }, () => random.between(1, individuals))]
  const served = await inTurn(ids, timeToOpen)
  const painted = await inWindow(async (page) => {
    // The first loads the screen's code.
    const show = (id) => timeToShow(page, `/runs/1/individuals/${id}`, `img[alt="Individual ${id}"]`)
    await show(2)
    return inTurn(ids.slice(0, 30), show)
  })
  printTable('Opening any individual of the pixels, in milliseconds.', [
    ['Until', 'Tries', 'Median', 'Worst'],
    ...Object.entries({ 'A new service answers': served, 'The window has painted it': painted }).map(
      ([name, times]) => [name, times.length, whole(median(times)), whole(Math.max(...times))],
    ),
  ])
}
