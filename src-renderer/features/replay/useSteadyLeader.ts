import { refThrottled } from '@vueuse/core'
import { computed, type ComputedRef } from 'vue'
import type { RunDetails } from '#shared/subjects/runs.ts'

const SHOWING_MILLISECONDS = 3000

/** A young run has a new best many times a second, and each needs time to be seen moving. */
export function useSteadyLeader(details: () => RunDetails): ComputedRef<number | null> {
  const leader = computed(() => details().leader)
  const steady = refThrottled(leader, SHOWING_MILLISECONDS)
  return computed(() => (details().status === 'running' ? (steady.value ?? leader.value) : leader.value))
}
