import type { Random } from '../../../random.ts'
import type { Draft } from '../draft.ts'
import type { Layout } from '../layout.ts'
import type { Library } from '../model.ts'

/** One parameter of one node, set to another value. For a reference, the value is its target's position. */
export interface Alteration {
  position: number
  slot: number
  value: unknown
}

export interface Differential {
  weight: number
  crossoverRate: number
}

export interface Mutation {
  kind: 'mutation'
  /** It is applied again with chance sigma, unless this is false. */
  repeats?: false
  /** It changes only values, so that between repeats there is nothing to repair unless a reference leads out of its frame. */
  keepsShape?: true
  apply(draft: Draft, strength: number): boolean
}

export interface Crossover {
  kind: 'crossover'
  apply(draft: Draft, donor: Layout): boolean
}

/** Gives several children at once, each its parent with some values altered. */
export interface Brood {
  kind: 'brood'
  /** How many others it looks at, beside the parent. */
  donors: number
  propose(
    parent: Layout,
    donors: readonly Layout[],
    settings: Differential & { strength: number },
    random: Random,
  ): Alteration[][]
}

/**
 * A mutation or a crossover edits a draft of its first parent, and says whether it found anything to do. It need
 * only keep each frame true to its section: references are repaired, and limits checked, afterwards.
 */
export type LibraryOperator<Kind = Mutation | Crossover | Brood> = Kind & {
  name: string
  summary: string
  /** By default. */
  weight: number
  /** False if it could never apply to the library's individuals. */
  suits?(library: Library): boolean
}
