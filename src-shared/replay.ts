/** A cart on a track, in metres and radians. */
export interface Scene {
  /** From the middle of the track to either end. */
  reach: number
  /** Their lengths. */
  poles: number[]
  mostAngle: number
  stepSeconds: number
}
