import { createSharedComposable, useColorMode } from '@vueuse/core'
import { computed, ref, watch } from 'vue'

export const useTheme = createSharedComposable(() => {
  // Its way of turning transitions off injects a style, which the security policy would block.
  const { store: choice, state } = useColorMode({ storageKey: 'theme', disableTransition: false })
  /** Counts up once the page has its new colours, for canvases to redraw by. */
  const repaints = ref(0)
  watch(state, () => requestAnimationFrame(() => repaints.value++), { flush: 'post' })
  return { choice, isDark: computed(() => state.value === 'dark'), repaints }
})

/** A design token's present value, for drawing on a canvas. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim()
}

/** Cytoscape takes no quotes in a list of fonts. */
export const canvasFont = (name: string): string => token(name).replace(/["']/g, '')

export const seriesToken = (index: number): string => `series-${(index % 6) + 1}`
