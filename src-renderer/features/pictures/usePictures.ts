import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import type { Picture } from '#shared/pictures.ts'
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
  watch(
    [run, () => ids().join(), client.recoveries],
    (_now, _before, onCleanup) => {
      const taken = (held.value = ids().map((id) => cache.hold(run(), id)))
      onCleanup(() => taken.forEach(({ release }) => release()))
    },
    { immediate: true },
  )
  return computed(() => held.value.map(({ picture }) => picture.value))
}
