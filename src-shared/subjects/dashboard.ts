// What the service works out for a run's charts.
import type { Problem } from '../problems.ts'
import type { Fitness, GenerationPoint } from './runs.ts'

/** A moment worth a line on the charts. */
export interface Milestone {
  kind: 'best' | 'change' | 'fork'
  generation: number
  label: string
  /** The best's id. */
  id?: number
}

export interface RunHistory {
  points: GenerationPoint[]
  /** Each one's generation is among the points. */
  milestones: Milestone[]
}

/** A long run is gone through a little at a time. Asking again carries on from where the last answer ended. */
export interface Series<Point> {
  points: Point[]
  /** How much of the run the points cover, from 0 to 1. */
  progress: number
}

export interface HealthPoint {
  generation: number
  /** The share of members that are not clones of another. */
  distinct: number
  /** The mean distance between two members, from 0 to 1. */
  distance: number
  /** How much of the population's entropy lies between its members, as a share of the most that could. */
  entropy: number
  size: { least: number; mean: number; most: number; leader: number }
  age: { mean: number; most: number }
}

/** All who were born from generation `from` to `generation`, but for copies made to be scored again or handed over. */
export interface BirthsPoint {
  from: number
  generation: number
  born: number
  /** Those whose genome the run had not seen before. */
  fresh: number
  /** `gains` counts the children that beat all their parents. Founders have no operator. */
  operators: Record<string, { uses: number; gains: number }>
}

/** One number that every individual has: a gene's value, or how many nodes of a macro. */
export interface TraitInfo {
  name: string
  /** How a filter names it. */
  formula: string
  /** Absent for a count. */
  range?: [low: number, high: number]
  isLog: boolean
  /** The distance between neighbouring values; 0 if there is none. */
  step: number
  /** If the number is a place in a list: what each place stands for. */
  labels?: string[]
  /** Whether it can be set to any place in its range, as the axis of a landscape. */
  isAxis: boolean
  /** It counts something other than one kind of node, so it is no share of the genome. */
  isTotal?: boolean
}

export interface RunTraits {
  /** What they are, in a word: the name of their tab. */
  title: string
  traits: TraitInfo[]
  /** More than are listed, in a very long genome. */
  total: number
  /** Whether a table judges the run. */
  hasTable: boolean
  hasTask: boolean
  /** Whether it has an evaluator, which measures. */
  hasMeasures: boolean
  /** What its preview shows, if it has one. */
  preview?: 'text' | 'picture'
  /** Whether it reproduces an image. */
  hasTarget: boolean
}

export interface TracePoint {
  generation: number
  leader: number
  /** For each trait that was asked for. */
  traits: { leader: number; mean: number; lowerQuartile: number; median: number; upperQuartile: number }[]
}

export interface MeasuresPoint {
  generation: number
  leader: number
  /** Those that any member has. The leader's is null if it has no such measure. */
  measures: {
    name: string
    leader: number | null
    lowerQuartile: number
    median: number
    upperQuartile: number
  }[]
}

export interface Member {
  id: number
  fitness: Fitness
  isSound: boolean
  /** Whether the filter lets it through. */
  passes: boolean
  /** For each trait that was asked for. */
  values: number[]
}

export interface VolumePoint {
  generation: number
  hypervolume: number
  frontSize: number
}

export interface Landscape {
  side: number
  /** Row by row from the lowest; null where nothing sound is known. */
  heights: (number | null)[]
  /** True if the cells hold the best of what the run evaluated there, rather than scores made for the map. */
  isObserved: boolean
}

export interface SettingsCheck {
  /** The kind, which settles what the search can hold. */
  representation: string
  problems: Problem[]
  /** With what Cultivar picked; null if there are errors. */
  search: Record<string, unknown> | null
}

/** Where a value lies in its trait's range, from 0 to 1. */
export function shareIn([low, high]: readonly number[], value: number, isLog = false): number {
  const warp = (number: number): number => (isLog ? Math.log(number) : number)
  return low === high ? 0.5 : (warp(value) - warp(low)) / (warp(high) - warp(low))
}

export function valueIn([low, high]: readonly number[], share: number, isLog = false): number {
  return isLog ? low * (high / low) ** share : low + share * (high - low)
}
