import { computedAsync } from '@vueuse/core'
import { computed, type ComputedRef, type Ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import type { IndividualDetails } from '#shared/subjects/runs.ts'
import { differenceMarks, originMarks, type Marks } from './marks.ts'

/** Stands for every parent at once, where an id is expected. */
export const ALL_PARENTS = 'parents'

export interface Comparison {
  other: Ref<IndividualDetails | undefined>
  error: Ref<string | undefined>
  marks: ComputedRef<Marks | undefined>
}

/** `against` is an id, `ALL_PARENTS`, or empty for no comparison. */
export function useComparison(
  run: () => number,
  individual: () => IndividualDetails | undefined,
  against: () => string,
): Comparison {
  const client = useClient()
  const { data: other, error } = useQuery('individual.get', () =>
    /^\d+$/.test(against()) ? { run: run(), id: Number(against()) } : undefined,
  )
  const origins = computedAsync(
    async () => {
      const child = individual()
      if (against() !== ALL_PARENTS || !child?.parents.length) return undefined
      const parents = await Promise.all(
        [...new Set(child.parents)].map((id) => client.call('individual.get', { run: run(), id })),
      )
      return { child, marks: originMarks(parents, child.view) }
    },
    undefined,
    { onError: (cause) => (error.value = String(cause)) },
  )
  const marks = computed(() => {
    const own = individual()
    if (own && other.value) return differenceMarks(other.value.view, own.view)
    return origins.value?.child === own ? origins.value?.marks : undefined
  })
  return { other, error, marks }
}
