// What the balancing tasks have in common.
import { z } from 'zod'

export const GRAVITY = 9.8
export const CART_MASS = 1
export const MOST_FORCE = 10
/** From the middle of the track to either end, in metres. */
export const REACH = 2.4
export const STEP_SECONDS = 0.02
export const DEGREE = Math.PI / 180

export const episodeFields = (steps: number, episodes: number, spread: number) => ({
  velocities: z
    .boolean()
    .default(true)
    .describe('Whether the controller sees speeds. Without them it needs a memory.'),
  steps: z
    .int()
    .min(1)
    .max(10_000_000)
    .default(steps)
    .describe('How long to balance, in fiftieths of a second.'),
  episodes: z.int().min(1).max(10_000).default(episodes).describe('Each has a start of its own.'),
  spread: z
    .number()
    .min(0)
    .max(1)
    .default(spread)
    .describe('Each place, angle and speed starts up to this far off, in SI units.'),
})
