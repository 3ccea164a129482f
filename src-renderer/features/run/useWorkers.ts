import { createGlobalState, StorageSerializers, useLocalStorage } from '@vueuse/core'

/** How many evaluations run at once; null is one for each core. It suits a computer, not a project. */
export const useWorkers = createGlobalState(() =>
  useLocalStorage<number | null>('workers', null, { serializer: StorageSerializers.number }),
)
