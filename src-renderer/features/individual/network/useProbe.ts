import { computed, reactive, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { remembered } from '#renderer/remembered.ts'
import { parseNumber } from '#shared/formula/helpers.ts'
import type { NetworkView } from '#shared/views/genomeView.ts'
import type { Change } from '#shared/subjects/lineage.ts'

export interface Probe {
  /** The inputs as they are typed. */
  texts: string[]
  /** The inputs of the steps before this one. */
  earlier: number[][]
  /** The row of the table that was last taken. */
  row: number | undefined
  /** Absent while one of the texts is not a number. */
  readonly inputs: number[] | undefined
  /** For each node. */
  readonly values: readonly (number | null)[] | undefined
  /** The table's, as long as the inputs are its row's. */
  readonly targets: number[] | undefined
  readonly rows: number | undefined
  readonly error: string | undefined
}

/** Feeds a network the inputs that are typed. They stay from one of a run's individuals to the next. */
export function useProbe(
  run: number,
  id: number,
  network: () => NetworkView | undefined,
  changes: () => Change[],
): Probe {
  const blank: string[] = network()?.nodes.flatMap(({ role }) => (role === 'input' ? '0' : [])) ?? []
  const texts = remembered<string[]>(`inputs ${run} ${blank.length}`, blank)
  const earlier = remembered<number[][]>(`steps ${run} ${id}`, [])
  const row = remembered<number | undefined>(`row ${run} ${id}`, undefined)
  const inputs = computed(() => {
    const numbers = texts.value.map(parseNumber)
    return numbers.every(Number.isFinite) ? numbers : undefined
  })
  const { data: trace, error } = useQuery(
    'network.trace',
    () =>
      network() && inputs.value && { run, id, changes: changes(), steps: [...earlier.value, inputs.value] },
    { smooth: true },
  )
  const { data: taken, error: rowError } = useQuery(
    'network.row',
    () => (row.value ? { run, row: row.value } : undefined),
    { smooth: true },
  )
  watch(taken, (one) => one && (texts.value = one.inputs.map(String)))
  return reactive({
    ...{ texts, earlier, row, inputs },
    // For a moment after an edit, the trace is still that of the network before it.
    values: computed(() => (trace.value?.length === network()?.nodes.length ? trace.value : undefined)),
    targets: computed(() =>
      taken.value?.inputs.join() === inputs.value?.join() ? taken.value?.targets : undefined,
    ),
    rows: computed(() => taken.value?.rows),
    error: computed(() => rowError.value ?? error.value),
  })
}
