import { useRafFn } from '@vueuse/core'
import { shallowRef, watch, type ShallowRef } from 'vue'

/** A browser takes milliseconds to open each SVG, so a whole row at once would cost it a frame. */
const IN_A_FRAME = 2

/** Those of `wanted` that may be shown by now: all of them, or while `isBusy`, a few more in each frame, in order. */
export function useTrickle(wanted: () => number[], isBusy: () => boolean): ShallowRef<Set<number>> {
  const admitted = shallowRef(new Set<number>())
  function admit(most: number): void {
    const all = wanted()
    const waiting = all.filter((one) => !admitted.value.has(one))
    if (waiting.length > 0)
      admitted.value = new Set([...all.filter((one) => admitted.value.has(one)), ...waiting.slice(0, most)])
    if (waiting.length > most) frames.resume()
    else frames.pause()
  }
  const frames = useRafFn(() => admit(isBusy() ? IN_A_FRAME : Infinity), { immediate: false })
  watch(wanted, () => admit(isBusy() ? 0 : Infinity), { immediate: true })
  return admitted
}
