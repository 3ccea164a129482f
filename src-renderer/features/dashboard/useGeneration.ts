import { computed, type WritableComputedRef } from 'vue'
import { useAddress } from '#renderer/useAddress.ts'
import type { RunDetails } from '#shared/runs.ts'

/** The generation on show, which all of a run's tabs share. At the latest, it follows the run. */
export function useGeneration(
  details: () => RunDetails,
  first = (): number => 0,
): WritableComputedRef<number> {
  const { choices, choose } = useAddress({ generation: '' })
  return computed({
    get() {
      const wanted = Number(/^\d+$/.exec(choices.value.generation)?.[0] ?? Infinity)
      return Math.min(details().generations, Math.max(first(), wanted))
    },
    set: (wanted) =>
      choose({ generation: wanted < details().generations ? String(Math.max(0, wanted)) : '' }),
  })
}
