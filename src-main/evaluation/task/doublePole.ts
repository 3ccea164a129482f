// Wieland (1991), set up as by Stanley and Miikkulainen (2002): two Runge-Kutta steps for each of the controller's.
import { z } from 'zod'
import { defineTask, type CartEpisode, type CartTask } from './definition.ts'
import { CART_MASS, DEGREE, episodeFields, GRAVITY, MOST_FORCE, REACH, STEP_SECONDS } from './track.ts'

const MASSES = [0.1, 0.01]
const HALF_LENGTHS = [0.5, 0.05]
const FRICTION = { cart: 5e-4, hinge: 2e-6 }
const MOST_ANGLE = 36 * DEGREE
/** A state is the cart's place and each pole's angle, and then their speeds. */
const [SIZE, SPEED] = [6, 3]
const SCALES = [REACH, MOST_ANGLE, MOST_ANGLE, 2, 2, 2]
const INPUTS = ['position', 'angle1', 'angle2', 'speed', 'spin1', 'spin2']
/** Gruau, Whitley and Pyeatt (1996) judge the first `steps`, and the wiggling in the `last` of those. */
const DAMPING = { steps: 1000, last: 100 }

const forceOf = (outputs: Float64Array): number => MOST_FORCE * Math.max(-1, Math.min(1, outputs[0]))

export const doublePole = defineTask({
  name: 'double-pole',
  summary:
    'Keep a long and a short pole within 36° of upright. An output from -1 to 1 is a force of up to 10 N.',
  settings: z.object({
    ...episodeFields(100_000, 1, 0),
    lean: z
      .number()
      .min(-36)
      .max(36)
      .optional()
      .describe("The long pole's first angle in degrees: 1, or without velocities 4.5."),
  }),
  create: ({ velocities, steps, episodes, spread, lean = velocities ? 1 : 4.5 }): CartTask => ({
    inputs: velocities ? INPUTS : INPUTS.slice(0, SPEED),
    outputs: ['force'],
    ...{ steps, episodes, measures: ['damping'] },
    scene: {
      reach: REACH,
      poles: HALF_LENGTHS.map((half) => 2 * half),
      mostAngle: MOST_ANGLE,
      mostForce: MOST_FORCE,
      stepSeconds: STEP_SECONDS,
    },
    forceOf,
    begin: (random) =>
      new Balancing(
        Float64Array.from(
          { length: SIZE },
          (_, at) => (at === 1 ? lean * DEGREE : 0) + spread * (2 * random.real() - 1),
        ),
      ),
  }),
})

const [SLOPE, PROBE, TOTAL] = [0, 1, 2].map(() => new Float64Array(SIZE))
const [COSINES, PULLS] = [0, 1].map(() => new Float64Array(MASSES.length))

function writeSlope(state: Float64Array, force: number): void {
  let thrust = force - FRICTION.cart * Math.sign(state[SPEED])
  let mass = CART_MASS
  for (let pole = 0; pole < MASSES.length; pole++) {
    const spin = state[SPEED + 1 + pole]
    const sine = Math.sin(state[1 + pole])
    const cosine = (COSINES[pole] = Math.cos(state[1 + pole]))
    const moment = MASSES[pole] * HALF_LENGTHS[pole]
    PULLS[pole] = (FRICTION.hinge * spin) / moment - GRAVITY * sine
    thrust += moment * spin * spin * sine + 0.75 * MASSES[pole] * cosine * PULLS[pole]
    mass += MASSES[pole] * (1 - 0.75 * cosine * cosine)
  }
  for (let at = 0; at < SPEED; at++) SLOPE[at] = state[SPEED + at]
  SLOPE[SPEED] = thrust / mass
  for (let pole = 0; pole < MASSES.length; pole++)
    SLOPE[SPEED + 1 + pole] = (-0.75 * (SLOPE[SPEED] * COSINES[pole] + PULLS[pole])) / HALF_LENGTHS[pole]
}

function integrate(state: Float64Array, force: number, seconds: number): void {
  for (let stage = 0; stage < 4; stage++) {
    writeSlope(stage === 0 ? state : PROBE, force)
    for (let at = 0; at < SIZE; at++) {
      TOTAL[at] = stage === 0 ? SLOPE[at] : TOTAL[at] + (stage === 3 ? 1 : 2) * SLOPE[at]
      PROBE[at] = state[at] + (stage === 2 ? seconds : seconds / 2) * SLOPE[at]
    }
  }
  for (let at = 0; at < SIZE; at++) state[at] += (seconds / 6) * TOTAL[at]
}

class Balancing implements CartEpisode {
  private readonly state: Float64Array
  private readonly wiggles: number[] = []

  constructor(state: Float64Array) {
    this.state = state
  }

  observe(inputs: Float64Array): void {
    for (let at = 0; at < inputs.length; at++) inputs[at] = this.state[at] / SCALES[at]
  }

  advance(outputs: Float64Array): boolean {
    const { state, wiggles } = this
    const force = forceOf(outputs)
    integrate(state, force, STEP_SECONDS / 2)
    integrate(state, force, STEP_SECONDS / 2)
    const isUp =
      Math.abs(state[0]) <= REACH && Math.abs(state[1]) <= MOST_ANGLE && Math.abs(state[2]) <= MOST_ANGLE
    if (isUp && wiggles.length < DAMPING.steps)
      wiggles.push(
        Math.abs(state[0]) + Math.abs(state[SPEED]) + Math.abs(state[1]) + Math.abs(state[SPEED + 1]),
      )
    return isUp
  }

  pose(): number[] {
    return [...this.state.subarray(0, SPEED)]
  }

  measures(): Record<string, number> {
    const { wiggles } = this
    const wiggle =
      wiggles.length < DAMPING.last ? Infinity : wiggles.slice(-DAMPING.last).reduce((a, b) => a + b)
    return { damping: (0.1 * wiggles.length) / DAMPING.steps + (0.9 * 0.75) / wiggle }
  }
}
