import type { Metric, Point } from '#shared/formula/distances.ts'
import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'

export interface TourProblem {
  name: string
  description?: string
  /** What each place is called in a printed tour. */
  places: (string | number)[]
  distances: { metric: Metric; points: Point[] } | { matrix: number[][] }
  /** What the reader assumed, for the user to check. */
  notes: string[]
}

/** An ordinary project that seeks the shortest round trip. */
export function tourProject({ name, description, places, distances }: TourProblem): object {
  return {
    format: PROJECT_FORMAT,
    name,
    description,
    representation: { kind: 'genes', genes: [{ name: 'route', type: 'permutation', values: places }] },
    objectives: [{ name: 'length', goal: 'minimize', formula: 'tour(route.index, distances)' }],
    stop: { evaluations: 500_000 },
    constants: { distances },
  }
}
