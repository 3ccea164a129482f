import { digits } from './projects.ts'

/** Long enough to be stored as differences. */
export const bigGenomes = digits({
  search: { mu: 3, lambda: 4, operators: { 'alter-parameter': 1, 'insert-node': 1 } },
  stop: { generations: 40 },
})
bigGenomes.representation.sections.main.size = [400, 500]

/** A run that is paused after each count of generations, which ends a block there. */
export async function inBlocks(runs, described, [first, ...others], seed = 1) {
  let result = await runs.run(described, { seed, steps: first })
  for (const steps of others) result = await runs.resume(result.run, { steps })
  return result
}

/** In order of id. */
export function withAncestors(records, ids) {
  const found = new Set(ids)
  for (const id of found) for (const parent of records[id - 1].parents) found.add(parent)
  return [...found].sort((first, second) => first - second)
}
