import type { Model } from '#engine/model.ts'
import type { Ending, Pose } from '#shared/subjects/replay.ts'
import type { CartEpisode, CartTask } from './definition.ts'

/** One episode as `TaskJudge.play` takes it, but a step at a time, so that it can be put down and picked up again. */
export class Playback {
  /** Those taken, the losing one too. */
  steps = 0
  ending: Ending | undefined = undefined
  private force = 0
  private readonly task: CartTask
  private readonly model: Model
  private readonly episode: CartEpisode
  private readonly seen: Float64Array

  constructor(task: CartTask, model: Model, episode: CartEpisode) {
    this.task = task
    this.model = model
    this.episode = episode
    this.seen = new Float64Array(task.inputs.length)
    model.reset()
  }

  pose(): Pose {
    return [...this.episode.pose(), this.force]
  }

  step(): void {
    const { task, model, episode, seen } = this
    episode.observe(seen)
    const outputs = model.step(seen)
    this.force = task.forceOf(outputs)
    if (!episode.advance(outputs)) this.ending = { steps: this.steps, ...this.lossBy(outputs) }
    else if (this.steps + 1 === task.steps) this.ending = { steps: task.steps, cause: 'won' }
    this.steps++
  }

  private lossBy(outputs: Float64Array): Omit<Ending, 'steps'> {
    if (outputs.some(Number.isNaN)) return { cause: 'output' }
    const [, ...angles] = this.episode.pose()
    const pole = angles.findIndex((angle) => Math.abs(angle) > this.task.scene.mostAngle)
    return pole < 0 ? { cause: 'track' } : { cause: 'angle', pole }
  }
}
