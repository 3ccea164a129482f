import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import type { Input } from '#shared/contract.ts'
import { CLIP_FRAMES, lastFrameOf, type Ending, type Pose } from '#shared/subjects/replay.ts'

const MOST_CLIPS = 20

interface Episode {
  /** Absent until the engine has played that far. */
  poseAt(frame: number): Pose | undefined
  ending: ComputedRef<Ending | undefined>
  /** The last that is known of so far. */
  lastFrame: ComputedRef<number>
  isUnscored: ComputedRef<boolean>
  error: ComputedRef<string | undefined>
}

/** Fetches the clip that holds `frame`, and the next, while the engine looks for the episode's end. */
export function useEpisode(choice: () => Input<'replay.ending'>, frame: () => number): Episode {
  const scouting = useQuery('replay.ending', choice)
  watch(scouting.data, (answer) => answer && !answer.ending && scouting.refresh())
  const ending = computed(() => scouting.data.value?.ending)
  const lastFrame = computed(() =>
    ending.value ? lastFrameOf(ending.value) : (scouting.data.value?.reached ?? 0),
  )

  const clips = shallowRef(new Map<number, Pose[]>())
  watch(
    () => JSON.stringify(choice()),
    () => (clips.value = new Map()),
    { flush: 'sync' },
  )
  const fetching = useQuery('replay.clip', () => {
    const present = Math.floor(frame() / CLIP_FRAMES)
    const clip = [present, present + 1].find(
      (one) => !clips.value.has(one) && one * CLIP_FRAMES <= lastFrame.value,
    )
    return clip === undefined ? undefined : { ...choice(), clip }
  })
  watch(fetching.data, (answer) => {
    const clip = fetching.answered.value?.clip
    if (!answer || clip === undefined) return
    if (answer.poses) clips.value = new Map([...[...clips.value].slice(1 - MOST_CLIPS), [clip, answer.poses]])
    else void fetching.refresh()
  })

  return {
    poseAt: (at) => clips.value.get(Math.floor(at / CLIP_FRAMES))?.[at % CLIP_FRAMES],
    ending,
    lastFrame,
    isUnscored: computed(() => scouting.data.value?.wasScored === false),
    error: computed(() => scouting.error.value ?? fetching.error.value),
  }
}
