import { computed, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import type { Input, Output, RequestName } from '#shared/contract.ts'
import { messageOf } from '#shared/problems.ts'
import { useClient } from './client.ts'

export interface Query<Data> {
  data: ShallowRef<Data | undefined>
  error: Ref<string | undefined>
  refresh(): Promise<void>
}

interface QueryOptions {
  /** Ask again whenever a run changes. */
  live?: boolean
  /** Show the old answer until the new one comes, rather than a loading state. */
  smooth?: boolean
}

/** The answer to one request, kept up with its input. No input means no request. */
export function useQuery<Name extends RequestName>(
  name: Name,
  input: () => Input<Name> | undefined,
  { live, smooth }: QueryOptions = {},
): Query<Output<Name>> {
  const client = useClient()
  const data = shallowRef() as ShallowRef<Output<Name> | undefined>
  const error = ref<string>()
  const key = computed(() => JSON.stringify(input()))
  let loading: Promise<void> | undefined
  let isStale = false

  /** One request at a time, so that a busy run cannot pile them up. */
  async function load(): Promise<void> {
    while (isStale) {
      isStale = false
      const [asked, wanted] = [key.value, input()]
      try {
        const answer = wanted && (await client.call(name, wanted))
        if (asked === key.value || smooth) [data.value, error.value] = [answer, undefined]
      } catch (cause) {
        // The frame announces an outage once; what is on screen stays there meanwhile.
        if (asked === key.value && !(client.outage.value && data.value))
          [data.value, error.value] = [undefined, messageOf(cause)]
      }
    }
  }
  function refresh(): Promise<void> {
    isStale = true
    return (loading ??= load().finally(() => {
      loading = undefined
      if (isStale) void refresh()
    }))
  }

  watch(
    key,
    () => {
      if (!smooth) [data.value, error.value] = [undefined, undefined]
      void refresh()
    },
    { immediate: true },
  )
  watch(live ? [client.recoveries, client.runChanges] : [client.recoveries], refresh)
  return { data, error, refresh }
}
