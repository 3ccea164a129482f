import { computed, shallowRef, watch, type Ref } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { PICTURES_AT_ONCE, type Picture } from '#shared/pictures.ts'

/** The pictures of some individuals, by id. Only those that it lacks are asked for, since most elites stay. */
export function useThumbnails(
  run: () => number,
  ids: () => number[],
): { pictures: Ref<ReadonlyMap<number, Picture>>; error: Ref<string | undefined> } {
  const pictures = shallowRef<ReadonlyMap<number, Picture>>(new Map())
  const lacking = computed(() =>
    ids()
      .filter((id) => !pictures.value.has(id))
      .sort((first, second) => first - second)
      .slice(0, PICTURES_AT_ONCE),
  )
  const { data, answered, error } = useQuery(
    'pictures.get',
    () => (lacking.value.length > 0 ? { run: run(), ids: lacking.value } : undefined),
    { smooth: true },
  )
  watch(data, (arrived = []) => {
    const wanted = new Set(ids())
    pictures.value = new Map([
      ...[...pictures.value].filter(([id]) => wanted.has(id)),
      ...arrived.map((picture, index) => [answered.value?.ids[index] ?? 0, picture] as const),
    ])
  })
  return { pictures, error }
}
