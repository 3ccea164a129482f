/** A cart on a track, in metres and radians. */
export interface Scene {
  /** From the middle of the track to either end. */
  reach: number
  /** Their lengths. */
  poles: number[]
  mostAngle: number
  /** In newtons. */
  mostForce: number
  stepSeconds: number
}

/** What all of a run's episodes have in common. */
export interface ReplaySetting {
  scene: Scene
  /** In each trial. */
  episodes: number
  trials: number
}

export interface Ending {
  /** As scored. The step that loses does not count. */
  steps: number
  cause: 'won' | 'track' | 'angle' | 'output'
  /** The one that fell. */
  pole?: number
}

/** The cart's place, each pole's angle, and the force of the step that led there. Frame 0 is the start. */
export type Pose = number[]

export const CLIP_FRAMES = 1000

export const lastFrameOf = ({ steps, cause }: Ending): number => steps + Number(cause !== 'won')
