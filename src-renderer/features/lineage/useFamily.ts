import { computed, shallowRef, watch, type ComputedRef, type Ref, type ShallowRef } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { remembered } from '#renderer/remembered.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import type { Output } from '#shared/contract.ts'
import type { Relative } from '#shared/subjects/lineage.ts'
import { NO_FAMILY, withLine, withRelatives, type Family, type Fold } from './family.ts'

export interface Explorer {
  family: ComputedRef<Family>
  error: ComputedRef<string | undefined>
  common: Ref<Output<'lineage.common'> | undefined>
  /** The counts for the individual whose children were last shown. */
  offspring: ShallowRef<{ id: number; children: number; descendants: number; shown: number } | undefined>
  showParents(id: number): Promise<void>
  showChildren(id: number): Promise<void>
  unfold(fold: Fold): Promise<void>
}

/** The main line of `id`, what the user has opened around it, and its common ancestor with `other`. It opens once `most` says how many fit. */
export function useFamily(
  run: number,
  id: number,
  other: () => number | undefined,
  most: () => number | undefined,
): Explorer {
  const client = useClient()
  const explored = remembered(`family ${run} ${id}`, NO_FAMILY)
  const offspring: Explorer['offspring'] = shallowRef()
  const line = useQuery('lineage.line', () =>
    explored.value === NO_FAMILY && most() ? { run, id, most: most() } : undefined,
  )
  const common = useQuery('lineage.common', () => {
    const wanted = other()
    return wanted === undefined ? undefined : { run, id, other: wanted }
  })
  watch(line.data, (found) => found && (explored.value = withLine(NO_FAMILY, found)))

  function include(relatives: Relative[]): void {
    explored.value = withRelatives(explored.value, relatives)
  }
  return {
    ...{ offspring, common: common.data },
    error: computed(() => line.error.value ?? common.error.value),
    family: computed(() => {
      if (!common.data.value) return explored.value
      const { ancestor, ends } = common.data.value
      const apart = ends.filter(
        (end) => !(explored.value.mainLine.has(end.id) && explored.value.mainLine.has(ancestor.id)),
      )
      return withRelatives(
        explored.value,
        [ancestor, ...ends],
        apart.map((end) => ({ from: ancestor.id, to: end.id, steps: end.steps })),
      )
    }),
    showParents: (child) =>
      attempt(async () => include(await client.call('lineage.parents', { run, id: child }))),
    showChildren: (parent) =>
      attempt(async () => {
        const { best, ...counts } = await client.call('lineage.children', { run, id: parent })
        include(best)
        offspring.value = { id: parent, ...counts, shown: best.length }
      }),
    unfold: (fold) =>
      attempt(async () => {
        if (fold.gains === undefined) return
        const stretch = await client.call('lineage.line', { run, id: fold.to, from: fold.from })
        explored.value = withLine(explored.value, stretch, fold)
      }),
  }
}
