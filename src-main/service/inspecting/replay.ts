// Episodes are not stored. They are played again from their seeds, a turn of the pacer at a time.
import { trialSeeds } from '#engine/goals.ts'
import type { Model } from '#engine/model.ts'
import type { CartEpisode, CartTask } from '#evaluation/task/definition.ts'
import { TaskJudge } from '#evaluation/task/judge.ts'
import { Playback } from '#evaluation/task/playback.ts'
import type { Output } from '#shared/contract.ts'
import { counted } from '#shared/numbers.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError } from '#shared/problems.ts'
import { CLIP_FRAMES, type ReplaySetting } from '#shared/subjects/replay.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

/** The latest that were played are kept. To go back further is to play from the start. */
const MOST_CLIPS = 250
/** A hundredth of a millimetre, which keeps a clip short as text. */
const PRECISION = 1e5

type CartJudge = TaskJudge & { task: CartTask }

/** A plug-in's task has no scene to show. */
export const hasTask = ({ plan }: SavedRun): boolean =>
  plan.judge instanceof TaskJudge && 'scene' in plan.judge.task

function requireTask(saved: SavedRun): CartJudge {
  if (hasTask(saved)) return saved.plan.judge as CartJudge
  if (saved.plan.judge instanceof TaskJudge) throw new InputError("A plug-in's task has no replay.")
  throw new InputError(`Run ${saved.run} is not judged by a task.`)
}

export function settingOf(saved: SavedRun): ReplaySetting {
  const { scene, episodes } = requireTask(saved).task
  return { scene, episodes, trials: saved.plan.project.noise?.trials ?? 1 }
}

export interface EpisodeChoice {
  id: number
  trial: number
  episode: number
}

export class Replay {
  private readonly begin: () => Playback
  private readonly wasScored: boolean
  /** It runs ahead to find the end, and keeps nothing. */
  private readonly scout: Playback
  private recorder: Playback
  private frames = 0
  private readonly width: number
  private readonly clips = new Map<number, Float32Array>()
  private recording: Float32Array = new Float32Array()

  constructor(saved: SavedRun, { id, trial, episode }: EpisodeChoice) {
    const [judge, { episodes, trials }] = [requireTask(saved), settingOf(saved)]
    if (trial >= trials || episode >= episodes)
      throw new InputError(
        `Run ${saved.run} has ${counted(trials, 'trial')} of ${counted(episodes, 'episode')}.`,
      )
    const { project, representation } = saved.plan
    const { genome, measures } = saved.history.individual(id)
    const seed = project.noise && trialSeeds(saved.seed, id, trials)[trial]
    this.begin = () =>
      new Playback(
        judge.task,
        representation.model?.(genome) as Model,
        judge.episodes(seed)[episode] as CartEpisode,
      )
    this.wasScored = measures?.steps !== undefined
    this.scout = this.begin()
    this.recorder = this.begin()
    this.width = this.scout.pose().length
  }

  ending(pacer: Pacer): Output<'replay.ending'> {
    const { scout, wasScored } = this
    while (!scout.ending) {
      scout.step()
      if (pacer.isDue()) break
    }
    return { reached: scout.steps, ending: scout.ending, wasScored }
  }

  clip(clip: number, pacer: Pacer): Output<'replay.clip'> {
    const { clips, width } = this
    if (!clips.has(clip) && this.frames >= (clip + 1) * CLIP_FRAMES)
      [this.recorder, this.frames] = [this.begin(), 0]
    while (!clips.has(clip) && !this.recorder.ending) {
      this.record()
      if (pacer.isDue()) break
    }
    const [values, reached] = [clips.get(clip), this.recorder.steps]
    if (!values) return { reached, poses: this.recorder.ending && [] }
    const rounded = (value: number): number => Math.round(value * PRECISION) / PRECISION
    const poses = Array.from({ length: values.length / width }, (_, frame) =>
      Array.from(values.subarray(frame * width, (frame + 1) * width), rounded),
    )
    return { reached, poses }
  }

  private record(): void {
    const { recorder, clips, width } = this
    const [clip, place] = [Math.floor(this.frames / CLIP_FRAMES), this.frames % CLIP_FRAMES]
    if (this.frames++ > 0) recorder.step()
    let pose: ArrayLike<number> = recorder.pose()
    // An output that is no number leaves the cart nowhere, so it is shown where it last was.
    if (recorder.ending?.cause === 'output') {
      const before = ((place || CLIP_FRAMES) - 1) * width
      pose = [...this.recording.subarray(before, before + width - 1), 0]
    }
    if (place === 0) this.recording = new Float32Array(CLIP_FRAMES * width)
    this.recording.set(pose, place * width)
    if (place < CLIP_FRAMES - 1 && !recorder.ending) return
    clips.delete(clip)
    clips.set(clip, this.recording.subarray(0, (place + 1) * width))
    if (clips.size > MOST_CLIPS) clips.delete(clips.keys().next().value as number)
  }
}
