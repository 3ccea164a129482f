export type Measures = Readonly<Record<string, number>>

const UNSCORED: readonly number[] = []

/** All that is recorded of an individual but its genome and its measures. */
export type Scored = Pick<
  Individual,
  'id' | 'generation' | 'operator' | 'parents' | 'fitness' | 'violation'
> &
  Partial<Pick<Individual, 'failure'>>

/** Scored, and within the rules: only these can be a result. */
export const isSound = ({ failure, violation }: Scored): boolean => failure === undefined && violation === 0

/** What the run itself does to an individual, as against the operators that a search breeds by. */
const COPYING = ['rescore', 'carry-over']
export const isCopy = ({ operator }: Scored): boolean => COPYING.includes(operator)

/** A genome and its record. The run numbers, tunes and scores it once; nothing changes it afterwards. */
export class Individual<Genome = unknown> {
  /** Consecutive within a run, from 1. */
  id = 0
  generation = 0
  genome: Genome
  readonly operator: string
  readonly parents: readonly number[]
  /** One value for each objective, as the user sees it; NaN where there is none. */
  fitness: readonly number[] = UNSCORED
  /** How far the project's rules are from holding; 0 if they hold. */
  violation = 0
  failure: string | undefined = undefined
  measures: Measures | undefined = undefined

  constructor(genome: Genome, operator: string, parents: readonly number[]) {
    this.genome = genome
    this.operator = operator
    this.parents = parents
  }

  get isSound(): boolean {
    return isSound(this)
  }

  /** What the user made by hand, and what the run only copies, is scored just as it is. */
  get isOpenToTuning(): boolean {
    return !isCopy(this) && !['edit', 'given', 'copy'].includes(this.operator)
  }
}

/** Reads them in order of id, which is how they are stored: a map's members are spread over its whole history. */
export function findAll(ids: readonly number[], find: (id: number) => Individual): Individual[] {
  const found = new Map([...ids].sort((first, second) => first - second).map((id) => [id, find(id)]))
  return ids.map((id) => found.get(id) as Individual)
}
