import { refThrottled } from '@vueuse/core'
import { computed, type WritableComputedRef } from 'vue'
import { useAddress } from '#renderer/useAddress.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import { usePace } from '../run/usePace.ts'

/** The generation on show, which all of a run's tabs share. At the latest, it follows the run. */
export function useGeneration(
  details: () => RunDetails,
  first = (): number => 0,
): WritableComputedRef<number> {
  const { choices, choose } = useAddress({ generation: '' })
  // Redrawing a whole population at every commit of a fast run would leave the window no time for its user.
  const followed = refThrottled(
    computed(() => details().generations),
    1000,
  )
  return computed({
    get() {
      const wanted = Number(/^\d+$/.exec(choices.value.generation)?.[0] ?? Infinity)
      const latest =
        wanted === Infinity && details().status === 'running' && !usePace().value
          ? followed.value
          : details().generations
      return Math.min(latest, Math.max(first(), wanted))
    },
    set: (wanted) =>
      choose({ generation: wanted < details().generations ? String(Math.max(0, wanted)) : '' }),
  })
}
