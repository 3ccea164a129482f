import { createGlobalState } from '@vueuse/core'
import { ref } from 'vue'

/** Generations a second for the runs that this window starts; undefined is full speed. It lasts until the window closes. */
export const usePace = createGlobalState(() => ref<number>())
