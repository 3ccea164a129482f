import type { z } from 'zod'
import type { Measures } from '#engine/individual.ts'
import type { Kind } from '#engine/kinds.ts'
import type { Plan } from '#engine/plan.ts'
import type { Judge } from '#engine/model.ts'
import type { Dataset, TableChoice } from '#shared/dataset.ts'
import type { WrittenPicture } from '#shared/subjects/pictures.ts'
import type { Problems } from '#shared/problems.ts'
import type { ImageChoice } from '#shared/targetImage.ts'

/** What one call gave: measures, or the reason there are none. */
export interface Outcome {
  measures?: Measures
  failure?: string
  /** The ends of what it printed. */
  output: string
  errorOutput: string
  /** The run is to end with this generation. */
  asksToStop?: boolean
  /** The job was taken back for a pause, so this was no call at all. */
  isWithdrawn?: boolean
  /** What it drew, or what is wrong with that. */
  picture?: WrittenPicture
}

export interface Job {
  genome: unknown
  text: string
  /** For a trial of a noisy fitness. */
  seed?: number
  /** The individual's, in a run. */
  id?: number
  generation?: number
  /** Whether a run keeps the picture that comes with its score. */
  keepsPicture?: boolean
}

export interface Evaluator {
  /** Further calls to make after a failure. */
  retries: number
  /** No two calls at once have the same `worker`. Once `signal` aborts, the outcome is ignored. */
  evaluate(job: Job, worker: number, signal: AbortSignal): Promise<Outcome>
  /** The most jobs for `evaluateTogether`. It may fall as the run goes on. */
  readonly batch?: number
  /** A success for each job, just as `evaluate` would give; or else nothing, and each is then evaluated alone. */
  evaluateTogether?(jobs: readonly Job[], worker: number, signal: AbortSignal): Promise<Outcome[] | undefined>
  /** How many jobs keep it busy just now, if that is not this computer's workers. */
  capacity?(): number
  close(): void
}

export interface MeasureNames {
  /** The measures that bare numbers stand for, in order. */
  positional: readonly string[]
  /** The measures without which an outcome is a failure. */
  required: readonly string[]
}

export interface EvaluatorContext extends MeasureNames {
  /** The project's folder. */
  folder: string
  databaseFile: string
  plan: Plan
  /** The built entry points of our own child processes. */
  entries: { commandStarter: string; scriptWorker: string }
}

/** The program that an evaluator starts, and the files that it names. */
export interface Exposure {
  command: string[]
  /** The command is one line for a shell, in a copy of the folder. */
  isShell: boolean
  folder: string
  files: string[]
  /** A script that the project itself holds. A script has no command. */
  source?: string
}

export interface EvaluatorKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** Reports what would keep it from working on this computer. */
  check(settings: z.output<Settings>, folder: string, problems: Problems): void
  /** Present for evaluators that run the project's own code, which needs the user's consent. */
  exposure?(settings: z.output<Settings>, folder: string): Exposure
  create(settings: z.output<Settings>, context: EvaluatorContext): Evaluator
}

export function defineEvaluator<Settings extends z.ZodObject>(kind: EvaluatorKind<Settings>): EvaluatorKind {
  return kind
}

/** An evaluator that runs inside the engine, on the function that a genome computes. */
export interface JudgeKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  /** The table that it needs, if any. The file is relative to the project's. */
  table?(settings: z.output<Settings>): TableChoice
  /** Or the image, which becomes a table of its pixels. */
  image?(settings: z.output<Settings>): ImageChoice
  /** Throws an `InputError` if the settings cannot work. */
  prepare(settings: z.output<Settings>, dataset: Dataset | undefined): Judge
}

export function defineJudge<Settings extends z.ZodObject>(kind: JudgeKind<Settings>): JudgeKind {
  return kind
}
