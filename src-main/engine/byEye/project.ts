// What a project comes to when a person is its judge.
import type { Path, Problems } from '#shared/problems.ts'
import type { ProjectFile } from '#shared/project/schema.ts'
import type { Ranking } from '../ranking.ts'
import type { Representation, RepresentationKind, SearchSettings } from '../representations/definition.ts'

/** Without all that depends on scores. Whatever the file has of that gets a warning. */
export function withoutScores(project: ProjectFile, problems: Problems): ProjectFile {
  const ignore = (path: Path, reason: string): void =>
    problems.warn(path, `${reason}, so this is ignored.`, [{ label: 'Remove it', edits: [{ path }] }])
  const { generations, evaluations, ...others } = project.stop
  if (project.objectives.length > 0) ignore(['objectives'], 'Your choices take the place of objectives')
  if (project.noise) ignore(['noise'], 'A run bred by eye has no scores to average')
  for (const rule of Object.keys(others))
    ignore(['stop', rule], 'A run bred by eye has no scores, and no clock runs while it waits')
  const budgets = Object.entries({ generations, evaluations }).filter(([, limit]) => limit !== undefined)
  return { ...project, objectives: [], noise: undefined, stop: Object.fromEntries(budgets) }
}

/** A child is a walk of as many steps as it takes, so each must be small. */
const SMALL_STEPS: SearchSettings = {
  ...{ adapt: false, sigma: 0 },
  ...{ power: 0.15, replace: 0, addNode: 0.03, addConnection: 0.08, removeConnection: 0.02 },
  localSearch: { kind: 'none' },
}

export function defaultOperators(
  representation: Representation,
  { variationSettings }: RepresentationKind,
  ranking: Ranking,
): SearchSettings {
  const usual = {
    crossoverRate: 0.5,
    ...representation.defaultSearch(ranking, 'generational'),
    ...SMALL_STEPS,
  }
  return Object.fromEntries(Object.entries(usual).filter(([field]) => field in variationSettings))
}
