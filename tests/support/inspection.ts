import { acceptance, readJson } from './files.ts'
import { genes, reals } from './genes.ts'
import { digits, project } from './projects.ts'
import { startService } from './service.ts'
import { bench } from './vitest.ts'

const generational = { algorithm: 'generational', population: 12 }

/** A small project with crossover for each representation. */
export const families = {
  library: digits({ search: { mu: 10, lambda: 10 }, stop: { generations: 40 } }),
  genes: genes([reals(6)], 'sum(x)', { search: generational, stop: { generations: 40 } }),
}

/** A library with jumps and calls, scored by its size. */
export const programs = (rest = {}) =>
  project(readJson(acceptance('register-machine')).representation, {
    objectives: [{ name: 'length', goal: 'maximize', formula: 'size' }],
    ...rest,
  })

/** Run 1 of a project, advanced on this thread, and the real service on the same file. */
export async function inspect(described, options = {}) {
  const runs = bench()
  const result = await runs.run(described, options)
  const service = startService(runs.space)
  const ask = (name, input = {}) => service.call(name, { run: 1, ...input })
  return { ...result, ...service, ask, resume: (more) => runs.resume(1, more), runs }
}

export const idsOf = (rows) => rows.map(({ id }) => id)

/** Rests at every chance, so that a small run meets every place where work can give way. */
export const restless = (rest = async () => {}) => ({ isDue: () => true, rest })
