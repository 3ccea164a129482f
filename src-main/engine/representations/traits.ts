import type { TraitInfo } from '#shared/subjects/dashboard.ts'

export const MOST_TRAITS = 2000

export interface Trait<Genome = unknown> extends TraitInfo {
  read(genome: Genome): number
  /** For an axis: a copy of the genome, with this trait at a share of its range. */
  moved?(genome: Genome, share: number): Genome
}

export interface Traits<Genome = unknown> {
  title: string
  /** At most `MOST_TRAITS`. */
  list: Trait<Genome>[]
  total: number
}
