// Barto, Sutton and Anderson (1983), without friction, by Euler's method.
import { z } from 'zod'
import { defineTask, type CartTask } from './definition.ts'
import { CART_MASS, DEGREE, episodeFields, GRAVITY, MOST_FORCE, REACH, STEP_SECONDS } from './track.ts'

const POLE = { mass: 0.1, halfLength: 0.5 }
const MOST_ANGLE = 12 * DEGREE

const forceOf = (outputs: Float64Array): number => (outputs[0] > 0 ? MOST_FORCE : -MOST_FORCE)

export const cartPole = defineTask({
  name: 'cart-pole',
  summary:
    'Keep a pole within 12° of upright. The cart is pushed right if the output is above 0, and else left.',
  settings: z.object(episodeFields(500, 5, 0.05)),
  create: ({ velocities, steps, episodes, spread }): CartTask => ({
    inputs: velocities ? ['position', 'angle', 'speed', 'spin'] : ['position', 'angle'],
    outputs: ['push'],
    ...{ steps, episodes, measures: [] },
    scene: {
      reach: REACH,
      poles: [2 * POLE.halfLength],
      mostAngle: MOST_ANGLE,
      mostForce: MOST_FORCE,
      stepSeconds: STEP_SECONDS,
    },
    forceOf,
    begin(random) {
      const state = Float64Array.from({ length: 4 }, () => spread * (2 * random.real() - 1))
      return {
        observe(inputs) {
          inputs[0] = state[0] / REACH
          inputs[1] = state[1] / MOST_ANGLE
          if (!velocities) return
          inputs[2] = state[2] / 2
          inputs[3] = state[3] / 2
        },
        advance(outputs) {
          const { mass, halfLength } = POLE
          const sine = Math.sin(state[1])
          const cosine = Math.cos(state[1])
          const force = forceOf(outputs)
          const thrust = (force + mass * halfLength * state[3] * state[3] * sine) / (CART_MASS + mass)
          const turning =
            (GRAVITY * sine - cosine * thrust) /
            (halfLength * (4 / 3 - (mass * cosine * cosine) / (CART_MASS + mass)))
          state[0] += STEP_SECONDS * state[2]
          state[1] += STEP_SECONDS * state[3]
          state[2] += STEP_SECONDS * (thrust - (mass * halfLength * turning * cosine) / (CART_MASS + mass))
          state[3] += STEP_SECONDS * turning
          return Math.abs(state[0]) <= REACH && Math.abs(state[1]) <= MOST_ANGLE && !Number.isNaN(outputs[0])
        },
        pose: () => [state[0], state[1]],
      }
    },
  }),
})
