// What a script's worker is told, and how it answers.
import { writeFileSync } from 'node:fs'
import { toJson } from '#shared/json.ts'
import type { MeasureNames } from '../../definition.ts'
import type { Message } from '../../resident/messages.ts'

export interface Limits {
  timeout: number
  startTimeout: number
  memory: number
}

/** A worker's first line. */
export interface Setup {
  folder: string
  entry: string
  /** Present if the project holds the script, and `entry` is no real file. */
  source?: string
  isBatched: boolean
  limits: Limits
  names: MeasureNames
  /** Its genomes stand for functions. */
  computes: boolean
  /** Its settings too, if it `computes`. */
  representation: Record<string, unknown>
}

export interface Sent {
  text: string
  seed: number
  /** In base 64, if it computes a function. */
  genome?: string
}

/** In place of a request's id, between requests. */
export const IDLE = -1

export const reply = (message: Message): void => writeFileSync(3, `${toJson(message)}\n`)

export const tooSlow = ({ timeout, startTimeout }: Limits, isLoading: boolean): string =>
  isLoading
    ? `The script took longer to load than its startTimeout of ${startTimeout} s`
    : `The script took longer than its timeout of ${timeout} s`

export const outOfMemory = ({ memory }: Limits): string =>
  `The script used more than its ${memory} MB of memory`
