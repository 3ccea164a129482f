// Populations and ancestry as the service reports them.
import { z } from 'zod'
import type { GenomeView } from '../views/genomeView.ts'
import type { Picture } from './pictures.ts'
import type { Fitness } from './runs.ts'

/** An individual without its genome. */
export interface Relative {
  id: number
  generation: number
  operator: string
  parents: number[]
  fitness: Fitness
  isSound: boolean
}

/** An individual's main line: from a founder down to it, by the fittest parent at each step. */
export interface Line {
  /** The founder, the individual, and some of those between. */
  stops: (Relative & { /** The steps and the gains since the stop before. */ steps: number; gains: number })[]
}

export interface Story {
  /** The founder, then each individual of the line that beat all before it, with the parent that the line came by. */
  steps: (Relative & { from?: Relative })[]
  /** More than there are steps, if they had to be thinned. */
  total: number
}

export interface FounderShares {
  /** Those who had the most of the population. */
  founders: number[]
  /** A share for each of `founders`; the rest is the others'. It ends where the shares last changed. */
  points: { generation: number; shares: number[] }[]
}

export const selectionSchema = z.object({
  /** Left out, the whole run. */
  generation: z.int().min(0).optional(),
  /** Keeps a live run's rows still: later individuals are left out. */
  upTo: z.int().min(0).optional(),
  only: z.enum(['all', 'fame', 'failures', 'starred']).default('all'),
  filter: z.string().default(''),
  /** `rank`, or anything that a filter can name and that is one number. */
  sort: z.string().optional(),
  descending: z.boolean().default(false),
})
export type PopulationSelection = z.output<typeof selectionSchema>

export interface Note {
  isStarred: boolean
  note: string
}

export interface PopulationRow extends Relative, Note {
  size: number
  measures: Record<string, number>
  violation: number
  failure: string | null
  errorOutput: string
  /** The start of its text. */
  preview: string
  /** In a run bred by eye, those that it was last given. */
  stars?: number
}

export interface PopulationPage {
  rows: PopulationRow[]
  total: number
  /** Those that are not objectives too. */
  measures: string[]
}

/** `part` is a node's id, or a gene's; `slot` is a place among its values. With no `slot` and no `link`, the node is removed. */
export const changeSchema = z.object({
  part: z.int().min(0),
  slot: z.int().min(0).optional(),
  value: z.string().default(''),
  /** A network's connection into the node. To connect is to give it the weight `value`, whether or not it exists. */
  link: z.object({ from: z.int().min(0), action: z.enum(['connect', 'split', 'toggle']) }).optional(),
})
export type Change = z.output<typeof changeSchema>

/** A whole population from one individual. */
export const broodSchema = z.enum(['copies', 'mutants'])
export type Brood = z.output<typeof broodSchema>

export interface Variant {
  view: GenomeView
  fitness: Fitness
  brokenRules: string[]
  failure: string | null
  /** If the evaluator draws the project's pictures. */
  picture?: Picture
}

export interface Knockout {
  part: number
  /** For a gene, which of its values; absent if all of them. */
  slot?: number
  /** What was done to it, in a word or two. */
  action: string
  /** For each objective, how much worse it became; null if it then failed or broke a rule. */
  losses: number[] | null
}
