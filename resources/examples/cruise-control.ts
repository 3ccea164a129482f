// Drives a car over rolling hills at 25 m/s, with a controller whose three gains are the genes.
import type { GenesCandidate } from 'cultivar/script'

type Gains = Record<'proportional' | 'integral' | 'derivative', number>

const [TARGET, STEP, STEPS] = [25, 0.1, 600]

export default function drive({ values, random }: GenesCandidate<Gains>) {
  let [speed, slope, sum, last, throttle] = [15, 0, 0, TARGET - 15, 1]
  let [error, jerk, overshoot] = [0, 0, 0]
  for (let step = 0; step < STEPS; step++) {
    // Every design meets the same hills and the same errors of its speedometer.
    slope = 0.99 * slope + 0.004 * random.normal()
    const gap = TARGET - speed + 0.05 * random.normal()
    sum += gap * STEP
    const wanted =
      values.proportional * gap + values.integral * sum + (values.derivative * (gap - last)) / STEP
    const change = 0.2 * (Math.max(-1, Math.min(1, wanted)) - throttle)
    throttle += change
    last = gap
    speed += STEP * (3 * throttle - 9.8 * slope - 0.001 * speed ** 2)
    error += Math.abs(TARGET - speed) / STEPS
    jerk += Math.abs(change) / STEPS
    overshoot = Math.max(overshoot, speed - TARGET)
  }
  return { error, jerk, overshoot }
}
