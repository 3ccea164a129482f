import { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import type { ProjectFile, StopRules } from '#shared/project/schema.ts'
import { unknownChoice, validate } from '#shared/project/validate.ts'
import type { AlgorithmKind } from './algorithms/definition.ts'
import { algorithms } from './algorithms/index.ts'
import { Goals } from './goals.ts'
import { named } from './kinds.ts'
import { Ranking } from './ranking.ts'
import type {
  Representation,
  RepresentationKind,
  SearchSettings,
  Variation,
} from './representations/definition.ts'
import { representations, representationSchema } from './representations/index.ts'

const DEFAULT_STOP: StopRules = { generations: 1000 }

export interface Search {
  algorithm: AlgorithmKind
  /** Every setting, those that Cultivar picked included. */
  settings: SearchSettings
  variation: Variation<unknown>
}

/** A checked and compiled project. */
export interface Plan {
  project: ProjectFile
  representation: Representation
  goals: Goals
  ranking: Ranking
  search: Search
  stop: StopRules
}

/** Gives nothing if it reported an error. */
export function compilePlan(project: ProjectFile, problems: Problems): Plan | undefined {
  const settings = validate(representationSchema, project.representation, ['representation'], problems)
  if (!settings) return undefined
  const kind = named(representations, settings.kind)
  const representation = kind.compile(settings, problems)
  if (!representation) return undefined
  const goals = new Goals(project, representation, problems)
  const ranking = new Ranking(
    project.objectives.map(({ goal }) => goal),
    project.ranking,
  )
  const search = compileSearch(project.search, kind, representation, ranking, problems)
  const { target } = project.stop
  if (Array.isArray(target) && target.length > project.objectives.length) {
    problems.error(
      ['stop', 'target'],
      `There are ${target.length} targets for ${project.objectives.length} objectives.`,
    )
  }
  if (!search || problems.hasErrors) return undefined
  const stop = Object.keys(project.stop).length > 0 ? project.stop : DEFAULT_STOP
  return { project, representation, goals, ranking, search, stop }
}

/** The algorithm's own fields, and those that choose the representation's operators. */
export function searchSchema(
  algorithm: AlgorithmKind,
  { variationSettings }: RepresentationKind,
): z.ZodObject {
  return z.strictObject({
    algorithm: z.literal(algorithm.name),
    ...algorithm.settings.shape,
    ...variationSettings,
  })
}

function compileSearch(
  written: SearchSettings,
  kind: RepresentationKind,
  representation: Representation,
  ranking: Ranking,
  problems: Problems,
): Search | undefined {
  const name = written.algorithm ?? representation.defaultSearch(ranking).algorithm
  const algorithm = algorithms.find((kind) => kind.name === name)
  if (!algorithm) {
    problems.error(
      ['search', 'algorithm'],
      unknownChoice(
        name,
        algorithms.map((kind) => kind.name),
      ),
    )
    return undefined
  }
  const schema = searchSchema(algorithm, kind)
  const picked = representation.defaultSearch(ranking, algorithm.name)
  const settings = validate(schema, { ...picked, ...written }, ['search'], problems)
  if (!settings) return undefined
  algorithm.check?.(settings, { representation, ranking }, problems)
  return { algorithm, settings, variation: representation.variation(settings, problems) }
}
