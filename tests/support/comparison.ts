import { genes, range, reals } from './genes.ts'
import { startService } from './service.ts'
import { bench } from './vitest.ts'

export const sphere = (rest = {}) =>
  genes([reals(4, -5, 5)], 'sum(x^2)', {
    search: { algorithm: 'generational', population: 10 },
    stop: { generations: 20 },
    ...rest,
  })

export const aimless = (rest = {}) => sphere({ search: { algorithm: 'random', population: 10 }, ...rest })

export const tradeOff = (rest = {}) =>
  sphere({
    objectives: [
      { name: 'near', goal: 'minimize', formula: 'sum(x^2)' },
      { name: 'far', goal: 'maximize', formula: '-sum((x - 2)^2)' },
    ],
    search: { algorithm: 'nsga2', population: 10 },
    ...rest,
  })

/** Real runs, each with a seed of its own, and the real service on their database. */
export function arena() {
  const runs = bench()
  const service = startService(runs.space)
  let seed = 0
  const many = async (count, project, options = {}) => {
    const made = []
    for (const index of range(count))
      made.push(
        await runs.run(typeof project === 'function' ? project(index) : project, {
          seed: ++seed,
          ...options,
        }),
      )
    return made
  }
  const groupsOf = (named) =>
    Object.entries(named).map(([name, some]) => ({ name, runs: some.map(({ run }) => run) }))
  const compare = (named, question = {}) =>
    service.call('compare.get', { groups: groupsOf(named), ...question })
  return { ...runs, ...service, many, groupsOf, compare }
}
