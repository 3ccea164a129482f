import { computed, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import type { Input, Output, RequestName } from '#shared/contract.ts'
import { messageOf } from '#shared/problems.ts'
import { useClient } from './client.ts'

export interface Query<Name extends RequestName> {
  data: ShallowRef<Output<Name> | undefined>
  /** The input that `data` is the answer to. */
  answered: ShallowRef<Input<Name> | undefined>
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
): Query<Name> {
  const client = useClient()
  const data = shallowRef() as ShallowRef<Output<Name> | undefined>
  const answered = shallowRef() as ShallowRef<Input<Name> | undefined>
  const error = ref<string>()
  const key = computed(() => JSON.stringify(input()))
  let loading: Promise<void> | undefined
  let isStale = false

  /** One request at a time, so that a busy run cannot pile them up. */
  async function load(): Promise<void> {
    while (isStale) {
      isStale = false
      // A plain copy: a reactive one cannot cross to another process.
      const asked = key.value
      const wanted: Input<Name> | undefined = asked && JSON.parse(asked)
      try {
        const answer = wanted && (await client.call(name, wanted))
        if (asked === key.value || smooth)
          [data.value, answered.value, error.value] = [answer, wanted, undefined]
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
  return { data, answered, error, refresh }
}
