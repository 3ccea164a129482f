// The package's public types. They import nothing of Cultivar's own, so that its insides can change.

/** A mistake in what was given. Its message names the place and the cause. */
export class InputError extends Error {}

/** Reads a `.cultivar.json` file. Throws an `InputError` if it has errors. */
export function loadProject(file: string): Project

/** The same from an object. The files that it names are relative to `folder`, by default the working one. */
export function createProject(project: object, folder?: string): Project

/** A run that was saved before, to go on with. */
export function openRun(run: number, database?: string): Runnable<ResumeOptions>

export interface Runnable<Options> {
  /** Evolves with the project's own evaluator, on another thread. Every individual is saved. */
  run(options?: Options & RunOptions): Promise<Result>
  /** Evolves with scores that you tell it, saved just the same. */
  search(options?: Options): Search
}

export interface Project extends Runnable<StartOptions> {
  readonly name: string
  readonly objectives: readonly { name: string; goal: 'minimize' | 'maximize' }[]
  readonly warnings: readonly string[]
  /** The texts of random individuals. */
  sample(count: number, seed?: number): string[]
}

export interface RunOptions {
  /** Evaluations at once on this computer; by default one for each core. */
  workers?: number
  /** A `redis://` or `rediss://` URL. Evaluations then go to the `cultivar worker` processes there. */
  redis?: string
  /** The file of the certificate authority to trust for a `rediss://` URL. */
  redisCa?: string
  /** Pauses the run. */
  signal?: AbortSignal
  onProgress?(progress: Progress): void
}

export interface ResumeOptions {
  /** Either budget replaces the project's own. Both are totals for the run. */
  generations?: number
  evaluations?: number
  /** Lets an imported run's plug-ins and evaluator run, now and from now on. */
  trust?: boolean
}

export interface StartOptions extends ResumeOptions {
  seed?: number
  /** The SQLite file; by default the application's own. */
  database?: string
}

export interface Search {
  /** Its number in the database. */
  readonly run: number
  /** The designs that await a score; none once the run has ended. One that was scored before is not asked again. */
  ask(): Promise<Candidate[]>
  /** A score for each of the candidates last asked, in order. */
  tell(scores: readonly Score[]): void
  /** Pauses the run unless it has ended, and gives its result. */
  close(): Promise<Result>
}

export interface Candidate {
  text: string
  /** For genes, by name. */
  values?: Record<string, unknown>
  /** For a grid or a network: its function. A recurrent network remembers from one call to the next. */
  call?(inputs: readonly number[]): number[]
  /** For a trial of a noisy fitness. */
  seed?: number
}

/** One number for each objective that has no formula, or measures by name. An error or NaN is a recorded failure. */
export type Score = number | readonly number[] | Readonly<Record<string, number>> | Error

export interface Progress {
  run: number
  generations: number
  evaluations: number
  bestFitness: readonly (number | null)[] | null
  /** Present while the run waits for Redis or for a worker, and says which. */
  waiting?: string
}

/** As `cultivar run --json` prints it. */
export interface Result {
  run: number
  /** `finished`, `paused`, `failed`, or for a run that is bred by eye, `waiting`. */
  status: string
  reason: string | null
  generations: number
  evaluations: number
  failures: number
  seconds: number
  digest: string
  seed: number
  individuals: number
  cacheHits: number
  /** The settings in force, with those that Cultivar picked. */
  search: Readonly<Record<string, unknown>>
  /** Null if no individual was scored within the rules. */
  best: {
    id: number
    fitness: readonly (number | null)[]
    text: string
    measures: Record<string, number>
    /** For a grid. */
    formula?: Formula
  } | null
  /** If no individual met the rules. */
  nearestMiss?: { id: number; text: string; brokenRules: string[] }
  /** For a Pareto problem: each member's fitness, its id, and for a grid its formula. */
  front?: readonly (readonly number[])[]
  frontIds?: number[]
  frontFormulas?: Formula[]
  /** For `map-elites`. The elites come best first, each with its bin and its value on each axis. */
  map?: {
    generation: number
    axes: { name: string; range: [low: number, high: number] | null; bins: number }[]
    cells: number
    coverage: number
    quality: number
    baseline: number
    elites: { id: number; cell: number[]; values: number[]; fitness: readonly number[] }[]
  }
  error?: string
}

/** A grid's function, simplified. */
export interface Formula {
  lines: readonly { text: string; latex: string }[]
  notes: readonly { kind: string; message: string }[]
}
