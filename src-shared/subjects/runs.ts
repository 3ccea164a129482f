// Runs and individuals as the service reports them, to the window and the command line alike.
import type { CodeFormat } from './codeFormats.ts'
import type { SimplifiedFormula } from '../functions/simplified.ts'
import type { GenomeView } from '../views/genomeView.ts'
import type { Note } from './lineage.ts'
import type { Picture } from './pictures.ts'
import type { Objective, StopRules } from '../project/schema.ts'

/** `interrupted` is a run whose process died; like every run that is not running, it can be resumed. One that is bred by eye is `waiting` between galleries. */
export type RunStatus =
  'queued' | 'running' | 'paused' | 'waiting' | 'interrupted' | 'stopped' | 'finished' | 'failed'

export type StopReason =
  | 'target'
  | 'generations'
  | 'evaluations'
  | 'seconds'
  | 'stagnation'
  | 'converged'
  | 'exhausted'
  | 'evaluator'
  | 'plugin'
  | 'failures'

/** Why a run is not running: a stop rule, the user's wish, or an error outside any evaluation. */
export type EndReason = StopReason | 'user' | 'error'

export const REASON_WORDS: Record<EndReason, string> = {
  target: 'the target was reached',
  generations: 'the budget of generations is spent',
  evaluations: 'the budget of evaluations is spent',
  seconds: 'the time is up',
  stagnation: 'the best stopped improving',
  converged: 'no neighbouring design is better',
  exhausted: 'the search finds no design left to evaluate',
  evaluator: 'the evaluator, or a stop file, asked for it',
  plugin: 'a plug-in asked for it',
  failures: 'every evaluation fails',
  user: 'you asked for it',
  error: 'of an error',
}

/** One objective across a population. */
export interface Spread {
  /** The value of the run's best so far, which may no longer be alive. */
  bestSoFar: number
  best: number
  worst: number
  mean: number
  lowerQuartile: number
  median: number
  upperQuartile: number
}

/** Null stands where an individual has no value: it failed, or a rule kept it from being evaluated. */
export type Fitness = (number | null)[]

export interface RunSummary {
  run: number
  name: string
  status: RunStatus
  reason: EndReason | null
  /** Generations after the starting one. */
  generations: number
  evaluations: number
  failures: number
  seconds: number
  seed: number
  /** ISO 8601. */
  createdAt: string
  tags: string[]
  note: string
  objectives: Objective[]
  /** A person chooses its parents, and it has neither objectives nor fitness. */
  isByEye: boolean
  /** Null until some individual is scored and within the rules. */
  bestFitness: number[] | null
}

export interface RunDetails extends RunSummary {
  file: string
  individuals: number
  cacheHits: number
  /** Evaluations finished in the generation that is still under way. */
  pendingEvaluations: number
  isPareto: boolean
  search: Record<string, unknown>
  stop: StopRules
  digest: string
  /** Counts up when what is stored changes other than by growing, so that readers know to start afresh. */
  revision: number
  /** Generations before this one have lost the individuals that left no descendants. */
  prunedBefore: number
  /** The run and the generation whose history this one shares. The run is null if it is not in this database. */
  fork: { run: number | null; generation: number } | null
  /** The highest-ranking individual; if `bestFitness` is null, the nearest miss. */
  leader: number | null
  /** In a run bred by eye, the best liked design. It is the leader too; until there is one, the leader is merely the first. */
  favourite: number | null
  error: string | null
}

/** The counts are running totals. */
export interface GenerationPoint {
  generation: number
  individuals: number
  cacheHits: number
  failures: number
  evaluations: number
  seconds: number
  /** The generation's highest-ranking individual. */
  leader: number
  /** What the search said of itself, such as its sigma, or each island's best. */
  gauges?: Record<string, number>
  /** For each objective; null if no member was scored and within the rules. */
  spreads: (Spread | null)[]
}

export interface IndividualRecord {
  id: number
  generation: number
  operator: string
  parents: number[]
  fitness: Fitness
  text: string
  size: number
  /** Generations that it has lived through since its own. */
  age: number
  measures: Record<string, number>
  brokenRules: string[]
  failure: string | null
  errorOutput: string
}

export interface IndividualDetails extends IndividualRecord, Note {
  /** The end of what its evaluator printed. */
  output: string
  /** A violation of null could not be checked. */
  rules: { rule: string; violation: number | null }[]
  objectives: Objective[]
  view: GenomeView
  /** Present if the project has a preview. */
  picture?: Picture
  /** Present if it computes a formula. */
  formula?: SimplifiedFormula
  /** Whether a table judges it. */
  hasTable: boolean
  /** Whether a task does, so that it can be replayed. */
  hasTask: boolean
  /** Those in which it can be exported as code. */
  codeFormats: readonly CodeFormat[]
}

export interface FrontPoint {
  id: number
  fitness: number[]
  /** False for a member of the population that another dominates. */
  isOnFront: boolean
}

export interface LogEntry {
  id: number
  /** ISO 8601. */
  time: string
  generation: number
  level: 'info' | 'warning' | 'error'
  message: string
  /** Such as an evaluator's error output. */
  details: string
  individual: number | null
}

export interface Page<Row> {
  rows: Row[]
  total: number
}

/** How much of the nearest budget is spent, from 0 to 1; nothing if the run has no such budget. */
export function budgetShare(
  stop: StopRules,
  spent: Pick<RunSummary, 'generations' | 'evaluations' | 'seconds'>,
): number | undefined {
  const shares = (['generations', 'evaluations', 'seconds'] as const).flatMap((rule) => {
    const limit = stop[rule]
    return limit === undefined ? [] : [limit === 0 ? 1 : spent[rule] / limit]
  })
  return shares.length > 0 ? Math.min(1, Math.max(...shares)) : undefined
}

/** About `points` generations at most, evenly spaced, both ends among them. */
export function spacedGenerations(first: number, last: number, points: number): number[] {
  if (last <= first) return last === first ? [last] : []
  // Multiples of a power of two keep a live chart's points still as the run grows.
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2((last - first) / (points - 1))))
  const generations = [first]
  for (let next = (Math.floor(first / stride) + 1) * stride; next < last; next += stride)
    generations.push(next)
  return [...generations, last]
}

/** Until the nearest budget is spent, at the run's mean speed so far, or at `pace` generations a second if that is slower. */
export function secondsLeft(
  run: Pick<RunDetails, 'stop' | 'generations' | 'evaluations' | 'seconds'>,
  pace = Infinity,
): number | undefined {
  const { stop, seconds } = run
  // Generation 0 took its time too.
  const share = budgetShare(
    { ...stop, generations: stop.generations === undefined ? undefined : stop.generations + 1 },
    { ...run, generations: run.generations + 1 },
  )
  if (!share || seconds === 0) return undefined
  return Math.max(seconds, (run.generations + 1) / pace) * (1 / share - 1)
}
