import { shallowRef, type ShallowRef } from 'vue'

const MOST_KEPT = 200
const kept = new Map<string, ShallowRef<unknown>>()

/** State that outlives its screen until the window closes, so that Back finds it as it was left. */
export function remembered<Value>(key: string, initial: Value): ShallowRef<Value> {
  const state = kept.get(key) ?? shallowRef(initial)
  kept.delete(key)
  kept.set(key, state)
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0])
  return state as ShallowRef<Value>
}
