import { computed, reactive, ref, watch, type ComputedRef, type Ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { useAddress } from '#renderer/useAddress.ts'
import { USUAL_STRAY, type Gallery } from '#shared/subjects/byEye.ts'
import { messageOf } from '#shared/problems.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'

export interface GalleryState {
  gallery: ComputedRef<Gallery | undefined>
  error: Ref<string | undefined>
  /** Why the last attempt to breed came to nothing. */
  refusal: Ref<string | undefined>
  stray: Ref<number>
  isBreeding: ComputedRef<boolean>
  show(generation: number): void
  rate(id: number, stars: number): Promise<void>
  breed(isReroll: boolean): Promise<void>
}

/** The gallery on show. A choice is sent as it is made, and shown without waiting for the answer. */
export function useGallery(details: () => RunDetails, refreshRun: () => Promise<void>): GalleryState {
  const client = useClient()
  const { run } = details()
  const { choices, choose } = useAddress({ generation: '' })
  const generation = computed(() =>
    Math.min(details().generations, Number(/^\d+$/.exec(choices.value.generation)?.[0] ?? Infinity)),
  )
  const { data, error, refresh } = useQuery(
    'gallery.get',
    () => (details().individuals > 0 ? { run, generation: generation.value } : undefined),
    { live: true, smooth: true },
  )
  const unanswered = reactive(new Map<string, { stars: number; turn: number }>())
  const gallery = computed(
    () =>
      data.value && {
        ...data.value,
        designs: data.value.designs.map((design) => ({
          ...design,
          stars: unanswered.get(`${data.value?.generation} ${design.id}`)?.stars ?? design.stars,
        })),
      },
  )
  const [refusal, stray, isAsking] = [ref<string>(), ref(USUAL_STRAY), ref(false)]
  const isBreeding = computed(() => isAsking.value || details().status === 'running')
  watch(generation, () => (refusal.value = undefined))
  watch(data, (first) => (stray.value = first?.origin?.stray ?? USUAL_STRAY), { once: true })
  let turns = 0

  return {
    ...{ gallery, error, refusal, stray, isBreeding },
    show: (wanted) =>
      choose({ generation: wanted < details().generations ? String(Math.max(0, wanted)) : '' }),
    async rate(id, stars) {
      if (!data.value || isAsking.value) return
      const [{ generation }, turn] = [data.value, ++turns]
      const key = `${generation} ${id}`
      unanswered.set(key, { stars, turn })
      refusal.value = undefined
      await attempt(() => client.call('gallery.rate', { run, generation, id, stars }))
      await refresh()
      if (unanswered.get(key)?.turn === turn) unanswered.delete(key)
    },
    async breed(isReroll) {
      if (!data.value || isBreeding.value) return
      ;[isAsking.value, refusal.value] = [true, undefined]
      try {
        await client.call('gallery.breed', {
          run,
          generation: data.value.generation,
          stray: stray.value,
          isReroll,
        })
        await refreshRun()
        choose({ generation: '' })
        await refresh()
      } catch (cause) {
        refusal.value = messageOf(cause)
        await refreshRun()
      }
      isAsking.value = false
    },
  }
}
