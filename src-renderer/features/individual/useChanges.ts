import { shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { remembered } from '#renderer/remembered.ts'
import type { GenomeView } from '#shared/views/genomeView.ts'
import type { Change } from '#shared/subjects/lineage.ts'

export interface Changes {
  changes: ShallowRef<Change[]>
  /** Absent with no changes, or if they are refused. */
  changed: Ref<GenomeView | undefined>
  error: Ref<string | undefined>
  /** The latest changes that were not refused, so that half a number does not take the picture away. */
  sound: ShallowRef<{ view: GenomeView; changes: Change[] } | undefined>
}

export const changesTo = (run: number, id: number): ShallowRef<Change[]> =>
  remembered(`changes ${run} ${id}`, [])

/** What the user has changed in an individual, and what that makes of it. */
export function useChanges(run: number, id: number): Changes {
  const changes = changesTo(run, id)
  const {
    data: changed,
    answered,
    error,
  } = useQuery(
    'whatIf.preview',
    () => (changes.value.length > 0 ? { run, id, changes: changes.value } : undefined),
    { smooth: true },
  )
  const sound: Changes['sound'] = shallowRef()
  watch([changed, error], ([view, refusal]) => {
    if (!refusal) sound.value = view && { view, changes: answered.value?.changes as Change[] }
  })
  return { changes, changed, error, sound }
}
