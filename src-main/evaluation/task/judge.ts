import type { Measures } from '#engine/individual.ts'
import type { Judge, Model } from '#engine/model.ts'
import { Random } from '#engine/random.ts'
import type { Episode, Task } from './definition.ts'

export class TaskJudge implements Judge {
  readonly inputs: readonly string[]
  readonly outputs: readonly string[]
  readonly measures: readonly string[]
  readonly withheld = new Map<string, string>()
  readonly range = [-1, 1] as const
  readonly task: Task
  private readonly seed: number
  private readonly seen: Float64Array

  constructor(task: Task, seed: number) {
    this.task = task
    this.seed = seed
    this.inputs = task.inputs
    this.outputs = task.outputs
    this.measures = ['steps', 'worst', ...task.measures]
    this.seen = new Float64Array(task.inputs.length)
  }

  /** `steps` and the task's own measures are means over the episodes; `worst` is the steps of the shortest. */
  measure(model: Model, seed?: number): Measures {
    const totals: Record<string, number> = { steps: 0, worst: Infinity }
    for (const episode of this.episodes(seed)) {
      const steps = this.play(model, episode)
      totals.steps += steps
      totals.worst = Math.min(totals.worst, steps)
      for (const [name, value] of Object.entries(episode.measures?.() ?? {}))
        totals[name] = (totals[name] ?? 0) + value
    }
    for (const name of this.measures) if (name !== 'worst') totals[name] /= this.task.episodes
    return totals
  }

  episodes(seed = this.seed): Episode[] {
    const random = new Random(seed)
    return Array.from({ length: this.task.episodes }, () => this.task.begin(random))
  }

  /** Gives the steps that it lasted. `watch` sees each step just after it is taken, the losing one too. */
  play(
    model: Model,
    episode: Episode,
    watch?: (inputs: Float64Array, outputs: Float64Array) => void,
  ): number {
    const { seen, task } = this
    model.reset()
    for (let step = 0; step < task.steps; step++) {
      episode.observe(seen)
      const outputs = model.step(seen)
      const goesOn = episode.advance(outputs)
      watch?.(seen, outputs)
      if (!goesOn) return step
    }
    return task.steps
  }
}
