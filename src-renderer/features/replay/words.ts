import { counted } from '#shared/numbers.ts'
import type { Ending, Scene } from '#shared/subjects/replay.ts'

export const degreesOf = (radians: number): number => (radians * 180) / Math.PI

/** With its sign, and never "-0.0". */
export function signed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits)
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`
}

export const poleName = ({ poles }: Scene, pole: number): string =>
  poles.length === 1 ? 'Pole' : poles[pole] === Math.max(...poles) ? 'Long pole' : 'Short pole'

/** "1:05.20". */
export function clockOf(seconds: number): string {
  const hundredths = Math.round(100 * seconds)
  const [hours, minutes] = [Math.floor(hundredths / 360_000), Math.floor(hundredths / 6000) % 60]
  const rest = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0')
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${rest}` : `${minutes}:${rest}`
}

export function endingWords({ steps, cause, pole = 0 }: Ending, scene: Scene): string {
  if (cause === 'won') return `Balanced for ${steps > 1 ? 'all ' : ''}${counted(steps, 'step')}.`
  const reason = {
    track: 'the cart ran off the track',
    angle: `the ${poleName(scene, pole).toLowerCase()} leant beyond ${Math.round(degreesOf(scene.mostAngle))}°`,
    output: 'the output was not a number',
  }[cause]
  return `Lasted ${counted(steps, 'step')}, until ${reason}.`
}
