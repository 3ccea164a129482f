// The frozen files of format 1, and what is recorded of them.
import { createHash } from 'node:crypto'
import { readdirSync } from 'node:fs'
import path from 'node:path'
import { SavedRun } from '#service/savedRuns/savedRun.ts'
import { toJson } from '#shared/json.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { root } from './files.ts'

export const frozen = (...names) => path.join(root, 'tests', 'fixtures', 'format-1', ...names)
export const frozenProject = (name) => frozen('projects', name + PROJECT_SUFFIX)
export const frozenProjects = readdirSync(frozen('projects'))
  .filter((name) => name.endsWith(PROJECT_SUFFIX))
  .map((name) => name.slice(0, -PROJECT_SUFFIX.length))
  .sort()

/** Where the frozen runs say that their projects are. */
export const NOWHERE = '/projects'

const hashOf = (value) => createHash('sha256').update(toJson(value)).digest('hex')

/** A run's history up to a generation, with every individual read, printed and hashed. */
export function historyOf(database, run, lastGeneration) {
  const saved = new SavedRun(database, run)
  const generations = Array.from({ length: lastGeneration + 1 }, (_, generation) => generation)
  const individuals = generations
    .flatMap((generation) => saved.history.bornIn(generation))
    .map((id) => {
      const { generation, operator, parents, fitness, text, measures, failure, errorOutput } = saved.record(
        saved.history.individual(id),
      )
      return { id, generation, operator, parents, fitness, text, measures, failure, errorOutput }
    })
  const last = individuals.at(-1)
  return {
    count: individuals.length,
    individuals: hashOf(individuals),
    populations: hashOf(generations.map((generation) => saved.history.members(generation))),
    // For a reader to see what went wrong, should a hash differ.
    last: { ...last, text: last.text.slice(0, 200) },
  }
}
