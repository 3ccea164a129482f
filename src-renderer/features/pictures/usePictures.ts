import { computed, onScopeDispose, shallowRef, watch, type ComputedRef } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import { PictureCache, type Held } from './pictureCache.ts'

let shared: PictureCache | undefined

/** A picture for each id, as they come. */
export function usePictures(
  run: () => number,
  ids: () => readonly number[],
): ComputedRef<(Picture | undefined)[]> {
  const client = useClient()
  const cache = (shared ??= new PictureCache(client))
  const held = shallowRef<Held[]>([])
  let taken = new Map<string, Held>()
  // Those that stay are not asked for again: in a live map or gallery, most do.
  function take(wanted: readonly number[]): void {
    const before = taken
    taken = new Map()
    held.value = wanted.map((id) => {
      const key = `${client.recoveries.value} ${run()} ${id}`
      const one = taken.get(key) ?? before.get(key) ?? cache.hold(run(), id)
      taken.set(key, one)
      return one
    })
    for (const [key, { release }] of before) if (!taken.has(key)) release()
  }
  watch([run, () => ids().join(), client.recoveries], () => take(ids()), { immediate: true })
  onScopeDispose(() => take([]))
  return computed(() => held.value.map(({ picture }) => picture.value))
}
