import { computed, watch, type ComputedRef } from 'vue'
import { useQuery, type Query } from '#renderer/engine/useQuery.ts'
import type { Input } from '#shared/contract.ts'
import type { Milestone } from '#shared/subjects/dashboard.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'

type SeriesName = 'run.health' | 'run.measures' | 'run.births' | 'run.volumes' | 'run.trace' | 'run.sizes'

/** A query that follows a run: it is asked again when the run has moved on or been changed. */
export function useRunQuery<Name extends SeriesName | 'run.history' | 'run.front'>(
  name: Name,
  details: () => RunDetails,
  input: () => Omit<Input<Name>, 'run'> | undefined,
): Query<Name> {
  const query = useQuery(
    name,
    () => {
      const given = input()
      return given && ({ run: details().run, ...given } as Input<Name>)
    },
    { smooth: true },
  )
  watch([() => details().individuals, () => details().revision, () => details().status], query.refresh)
  return query
}

/** It goes on asking until the whole run is covered. */
export function useSeries<Name extends SeriesName>(
  name: Name,
  details: () => RunDetails,
  input: () => Omit<Input<Name>, 'run'> | undefined,
): Query<Name> {
  const query = useRunQuery(name, details, input)
  watch(query.data, (series) => (series?.progress ?? 1) < 1 && query.refresh())
  return query
}

export function useMilestones(details: () => RunDetails): ComputedRef<Milestone[]> {
  const { data } = useRunQuery('run.history', details, () => ({ points: 2 }))
  return computed(() => data.value?.milestones ?? [])
}
