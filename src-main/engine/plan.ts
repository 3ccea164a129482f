import { z } from 'zod'
import { BY_EYE, isHuman } from '#shared/subjects/byEye.ts'
import type { Problems } from '#shared/problems.ts'
import type { ProjectFile, StopRules } from '#shared/project/schema.ts'
import { unknownChoice, validate } from '#shared/project/validate.ts'
import { NO_ADDITIONS, type Additions } from './additions.ts'
import type { AlgorithmKind, Subject } from './algorithms/definition.ts'
import { algorithms } from './algorithms/index.ts'
import { islandsSchema } from './algorithms/islands.ts'
import { byEye } from './byEye/algorithm.ts'
import { defaultOperators, withoutScores } from './byEye/project.ts'
import { compileConstants, type Constants } from './constants.ts'
import { Goals } from './goals.ts'
import { named, oneOf, type Choice } from './kinds.ts'
import type { LocalSearch } from './localSearch/definition.ts'
import { localSearches } from './localSearch/index.ts'
import type { Measures } from './individual.ts'
import { isOnlooker, type Judge, type Model } from './model.ts'
import { checkHeadcount } from './populationSize.ts'
import { Ranking } from './ranking.ts'
import type {
  Representation,
  RepresentationKind,
  SearchSettings,
  Variation,
} from './representations/definition.ts'
import { representationsWith } from './representations/index.ts'
import { checkSelection, selectors } from './selection/index.ts'

const DEFAULT_STOP: StopRules = { generations: 1000 }

export interface Search {
  algorithm: AlgorithmKind
  /** Every setting, those that Cultivar picked included. */
  settings: SearchSettings
  variation: Variation<unknown>
  localSearch: LocalSearch
}

/** A checked and compiled project. */
export interface Plan {
  project: ProjectFile
  representation: Representation
  goals: Goals
  ranking: Ranking
  search: Search
  stop: StopRules
  /** Present if the project's evaluator runs inside the engine. */
  judge: Judge | undefined
  additions: Additions
  /** A person chooses the parents. There are no objectives, and so no individual has a fitness. */
  isByEye: boolean
}

/** Gives nothing if it reported an error. */
export function compilePlan(
  written: ProjectFile,
  problems: Problems,
  judge: Judge | undefined,
  additions = NO_ADDITIONS,
): Plan | undefined {
  const isByEye = isHuman(written.evaluator)
  const project = isByEye ? withoutScores(written, problems) : written
  const { kinds: representations, schema } = representationsWith(additions)
  const settings = validate(schema, project.representation, ['representation'], problems)
  if (!settings) return undefined
  const kind = named(representations, settings.kind)
  const suits = ({ computes, paints }: RepresentationKind): boolean =>
    Boolean(computes ?? (paints && isOnlooker(judge)))
  if (judge && !suits(kind)) {
    const able = representations.filter(suits).map(({ name }) => name)
    const lack = isOnlooker(judge)
      ? `looks at a picture, and a design of "${kind.name}" is none`
      : `calls a function, and a design of "${kind.name}" computes none`
    problems.error(
      ['evaluator', 'kind'],
      `This evaluator ${lack}. Use ${able.map((name) => `"${name}"`).join(' or ')}.`,
      [
        ...able.map((name) => ({
          label: `Replace the structure with "${name}"`,
          edits: [{ path: ['representation'], value: { kind: name } }, { path: ['search'] }],
        })),
        { label: 'Remove the evaluator', edits: [{ path: ['evaluator'] }] },
      ],
    )
    return undefined
  }
  const representation = kind.compile(settings, problems, judge)
  if (!representation) return undefined
  const constants = compileConstants(project, representation, problems)
  const goals = new Goals(project, representation, constants, problems, judge)
  const ranking = new Ranking(
    project.objectives.map(({ goal }) => goal),
    project.ranking,
  )
  const search = compileSearch(
    { project, representation, ranking, goals, judge, additions },
    kind,
    constants,
    problems,
  )
  const { target } = project.stop
  if (Array.isArray(target) && target.length > project.objectives.length) {
    problems.error(
      ['stop', 'target'],
      `There are ${target.length} targets for ${project.objectives.length} objectives.`,
    )
  }
  if (project.start && Object.values(project.start).filter((source) => source !== undefined).length !== 1) {
    problems.error(['start'], 'Give just one of "file", "files" and "run" to start from.')
  }
  if (!search || problems.hasErrors) return undefined
  const stop = Object.keys(project.stop).length > 0 || isByEye ? project.stop : DEFAULT_STOP
  return { project, representation, goals, ranking, search, stop, judge, additions, isByEye }
}

/** For a plan that has a judge. */
export function judged({ representation, judge }: Plan, genome: unknown, seed?: number): Measures {
  return representation.canvas && isOnlooker(judge)
    ? judge.compare(representation.canvas.paint(genome))
    : (judge as Judge).measure(representation.model?.(genome) as Model, seed)
}

/** The algorithm's own fields and, if it breeds by them, those that choose the representation's operators. */
export function searchSchema(
  algorithm: AlgorithmKind,
  { variationSettings }: RepresentationKind,
  { selectors: added } = NO_ADDITIONS,
): z.ZodObject {
  const selection = algorithm.settings.shape.selection as z.ZodPrefault | undefined
  const operators = algorithm.usesOperators ? variationSettings : {}
  return z.strictObject({
    algorithm: z.literal(algorithm.name),
    ...algorithm.settings.shape,
    ...(selection &&
      added.length > 0 && {
        selection: oneOf('kind', [...selectors, ...added]).prefault(
          selection.def.defaultValue as Choice<'kind'>,
        ),
      }),
    ...operators,
    islands: islandsSchema,
  })
}

/** Settings without an algorithm choose the first that has them all. */
export function fittingAlgorithm(
  fields: readonly string[],
  { representation, ranking }: Subject,
  kind: RepresentationKind,
): string {
  const preferred = representation.defaultSearch(ranking).algorithm
  const fitting = [named(algorithms, preferred), ...algorithms].find((algorithm) =>
    fields.every((field) => field in searchSchema(algorithm, kind).shape),
  )
  return fitting?.name ?? preferred
}

function compileSearch(
  subject: Subject & Pick<Plan, 'judge' | 'additions'>,
  kind: RepresentationKind,
  constants: Constants,
  problems: Problems,
): Search | undefined {
  const { project, representation, ranking, additions } = subject
  const written = project.search
  const isByEye = isHuman(project.evaluator)
  const name = written.algorithm ?? (isByEye ? BY_EYE : fittingAlgorithm(Object.keys(written), subject, kind))
  if (isByEye && name !== BY_EYE) {
    problems.error(
      ['search', 'algorithm'],
      `The "human" evaluator gives no scores, so it needs "${BY_EYE}".`,
      [{ label: 'Search by eye', edits: [{ path: ['search'] }] }],
    )
    return undefined
  }
  const algorithm = [...algorithms, byEye].find((other) => other.name === name)
  if (!algorithm) {
    problems.error(
      ['search', 'algorithm'],
      unknownChoice(
        name,
        algorithms.map((other) => other.name),
      ),
    )
    return undefined
  }
  const picked =
    algorithm === byEye
      ? { algorithm: name, ...defaultOperators(representation, kind, ranking) }
      : representation.defaultSearch(ranking, algorithm.name)
  const settings = validate(
    searchSchema(algorithm, kind, additions),
    { ...picked, ...written },
    ['search'],
    problems,
  )
  if (!settings) return undefined
  checkHeadcount(settings, project.noise?.trials ?? 1, problems)
  problems.attempt(['search', 'algorithm'], () => algorithm.check?.(settings, subject, problems))
  if (settings.selection)
    checkSelection(settings.selection as Choice<'kind'>, ranking, problems, additions.selectors)
  const variation = algorithm.usesOperators
    ? representation.variation(settings, problems, constants)
    : () => {}
  const [tuner, { adjustable }] = [settings.localSearch as Choice<'kind'> | undefined, representation]
  const localSearch =
    tuner &&
    adjustable &&
    problems.attempt(['search', 'localSearch'], () =>
      named(localSearches, tuner.kind).create(tuner, { ...subject, adjustable }),
    )
  return { algorithm, settings, variation, localSearch: localSearch ?? {} }
}
