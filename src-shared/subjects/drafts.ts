// What the service tells the editor about a project that is being written.
import type { z } from 'zod'
import type { GenomeView } from '../views/genomeView.ts'
import type { Picture } from './pictures.ts'
import type { Problem } from '../problems.ts'
import type { StopRules } from '../project/schema.ts'
import type { ConsentRequest } from './projects.ts'
import type { Fitness } from './runs.ts'

export type JsonSchema = z.core.JSONSchema.JSONSchema

/** What forms are made from. `searches` is by representation, then by algorithm. */
export interface FormSchemas {
  project: JsonSchema
  representation: JsonSchema
  evaluator: JsonSchema
  preview: JsonSchema
  searches: Record<string, Record<string, JsonSchema>>
}

export interface OpenedProject {
  file: string
  /** The file's text; null if it has never been saved, or is gone. */
  saved: string | null
  /** Changes whenever the file does. */
  stamp: string
  /** Unsaved work, and the file's text when that work began. */
  draft: { source: string; base: string | null } | null
  /** An example is never saved over. */
  isExample: boolean
}

export interface DraftSample {
  view: GenomeView
  /** Present if the project has a preview. */
  picture?: Picture
  brokenRules: string[]
}

export interface PluginAddition {
  file: string
  /** Such as "parameter type" or "hook". */
  what: string
  name: string
}

export interface Survey {
  /** `loaded` is there once the plug-ins have run without error, and `pending` while they wait for consent. */
  plugins: {
    loaded?: { files: string[]; fingerprint: string; additions: readonly PluginAddition[] }
    pending?: ConsentRequest
  }
  /** The same as `check` gives. */
  problems: Problem[]
  /** What formulas can name. */
  names: string[]
  /** What the evaluator is known to measure. */
  measures: readonly string[]
  /** The measures that the objectives and rules ask of it. */
  needed: readonly string[]
  /** A function's inputs and outputs, and whether the evaluator gives them. */
  ports: { inputs: readonly string[]; outputs: readonly string[]; areGiven: boolean } | null
  /** The common logarithm of the number of designs, not counting the values of reals without a step. */
  space: { digits: number; hasReals: boolean } | null
  /** Of some random individuals. */
  sizes: number[]
  /** For each algorithm, what Cultivar would pick for the fields that a file leaves out. */
  picked: Record<string, Record<string, unknown>>
  /** The search and stop rules in force, with what Cultivar picked. Null while the project has errors. */
  settings: { search: Record<string, unknown>; stop: StopRules } | null
}

export interface Preset {
  title: string
  summary: string
  search: Record<string, unknown>
}

/** One sample, scored. */
export interface Tryout {
  text: string
  fitness: Fitness
  measures: Record<string, number>
  brokenRules: string[]
  failure: string | null
  output: string
  errorOutput: string
  seconds: number
  /** Present if the evaluator drew it, or should have. */
  picture?: Picture
}
