// What a comparison needs of each run, and the check that the runs can be compared at all.
import type { Scored } from '#engine/individual.ts'
import type { ComparisonQuestion } from '#shared/subjects/comparison.ts'
import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'

/** A run at the end of one of its generations. */
export interface Standing {
  generation: number
  evaluations: number
  /** The id of the best so far. */
  best: number
  /** The best so far on the objective asked about; in a Pareto run, the best in the population. */
  value: number | null
}

export interface Records {
  entry(id: number): Scored
  /** Nothing if it failed or breaks a rule. */
  soundFitness(id: number): number[] | undefined
  has(id: number): boolean
  members(generation: number): number[]
}

export interface Entrant {
  readonly details: RunDetails
  /** The project as it was stored. Runs of one text share one object. */
  readonly project: Readonly<Record<string, unknown>>
  /** The evaluations of its first generation. */
  readonly firstEvaluations: number
  /** The run that it descends from by forks, or else itself. */
  readonly origin: number
  readonly hasChangedSearch: boolean
  readonly evaluatorFingerprint: string | null
  /** Equal for runs that learnt from the same numbers. */
  readonly tableFingerprint: string | null
  /** A digest of each of its plug-ins' files, by name. */
  readonly plugins: ReadonlyMap<string, string>
  /** For each count, the latest generation that took no more evaluations; null before the first. */
  standings(evaluations: readonly number[], objective: number): (Standing | null)[]
  /** The evaluations of the first generation, from `from` to `to`, whose value is as good as `target`. */
  firstReaching(objective: number, target: number, from: number, to: number): number | null
  /** A reader holds on to the blocks that it has read, so it should not be kept. */
  openRecords(): Records
}

export interface Team {
  name: string
  entrants: readonly Entrant[]
}

export const signOf = ({ goal }: Objective): number => (goal === 'minimize' ? 1 : -1)

/** Where a run has each of `objectives`: under the same name, or else in the same place; -1 if nowhere. */
export function placesIn({ details }: Entrant, objectives: readonly Objective[]): number[] {
  return objectives.map(({ name }, place) => {
    const named = details.objectives.findIndex((own) => own.name === name)
    if (named >= 0) return named
    const other = details.objectives.at(place)
    return other && !objectives.some((wanted) => wanted.name === other.name) ? place : -1
  })
}

/** The target that the run stops at, on one of its own objectives. */
export const ownTarget = ({ details }: Entrant, place: number): number | undefined =>
  [details.stop.target].flat()[place]

export function checkGroups(groups: ComparisonQuestion['groups']): void {
  const [names, homes] = [new Set<string>(), new Map<number, string>()]
  for (const { name, runs } of groups) {
    if (names.has(name)) throw new InputError(`Two groups are named "${name}". Give each its own name.`)
    names.add(name)
    for (const run of runs) {
      const home = homes.get(run)
      if (home !== undefined) {
        const where = home === name ? `twice in "${name}"` : `in both "${home}" and "${name}"`
        throw new InputError(`Run ${run} is ${where}. A run can count only once.`)
      }
      homes.set(run, name)
    }
  }
}

/** Throws unless the question can be put to all the runs. True if their fronts can be compared. */
export function checkQuestion(entrants: readonly Entrant[], question: ComparisonQuestion): boolean {
  const { objectives, run: first } = entrants[0].details
  const objective = objectives.at(question.objective)
  if (!objective) {
    throw new InputError(
      `There is no objective ${question.objective}: run ${first} has ${counted(objectives.length, 'objective')}, counted from 0.`,
    )
  }
  let withoutFront: string | undefined
  for (const entrant of entrants) {
    const { run, isPareto, objectives: own } = entrant.details
    const matches = placesIn(entrant, objectives).map((place): Objective | undefined => own[place])
    const match = matches[question.objective]
    if (!match) throw new InputError(`Run ${run} has no objective "${objective.name}".`)
    if (match.goal !== objective.goal) {
      throw new InputError(
        `Runs with opposite goals cannot be compared: run ${first} is to ${objective.goal} "${objective.name}", and run ${run} to ${match.goal} "${match.name}".`,
      )
    }
    if (!isPareto) withoutFront ??= `run ${run} is not of a Pareto problem`
    if (own.length !== objectives.length || objectives.some(({ goal }, at) => matches[at]?.goal !== goal))
      withoutFront ??= `runs ${first} and ${run} differ in their objectives' number or goals`
  }
  const { on, reference } = question
  if (withoutFront && (on === 'hypervolume' || reference))
    throw new InputError(
      `There are no hypervolumes to compare${reference ? ', so no reference' : ''}: ${withoutFront}.`,
    )
  if (reference && reference.length !== objectives.length) {
    throw new InputError(
      `The reference has ${counted(reference.length, 'number')}, and needs one for each of ${objectives.map(({ name }) => name).join(', ')}.`,
    )
  }
  return !withoutFront
}
