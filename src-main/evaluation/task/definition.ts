import type { z } from 'zod'
import type { Kind } from '#engine/kinds.ts'
import type { Ports } from '#engine/model.ts'
import type { Random } from '#engine/random.ts'
import type { Scene } from '#shared/subjects/replay.ts'

export interface Episode {
  /** Writes what the controller sees, each value within about ±1. */
  observe(inputs: Float64Array): void
  /** Acts for one step. False once the episode is lost. */
  advance(outputs: Float64Array): boolean
  /** Measures beside the steps that it lasted. */
  measures?(): Record<string, number>
}

export interface Task extends Ports {
  /** An episode that lasts this long is won. */
  steps: number
  episodes: number
  /** The names of an episode's own measures. */
  measures: readonly string[]
  begin(random: Random): Episode
}

export interface CartEpisode extends Episode {
  /** The cart's place in metres, and each pole's angle in radians. */
  pose(): number[]
}

/** A task that the window can replay. */
export interface CartTask extends Task {
  scene: Scene
  /** On the cart, in newtons. */
  forceOf(outputs: Float64Array): number
  begin(random: Random): CartEpisode
}

export interface TaskKind<Settings extends z.ZodObject = z.ZodObject> extends Kind<Settings> {
  create(settings: z.output<Settings>): Task
}

export function defineTask<Settings extends z.ZodObject>(kind: TaskKind<Settings>): TaskKind {
  return kind
}
