import { defineStore } from 'pinia'
import { ref } from 'vue'

type Overlay = 'palette' | 'shortcuts'

const isDialogOpen = (): boolean =>
  [...document.querySelectorAll('[aria-modal=true]')].some((dialog) => dialog.getClientRects().length > 0)

/** Which of the palette and the list of shortcuts is on show. */
export const useOverlay = defineStore('overlay', () => {
  const shown = ref<Overlay>()
  return {
    shown,
    show(wanted: Overlay): void {
      // A command could take the screen away from under a dialog, and what was typed in it too.
      if (wanted === 'shortcuts' || shown.value || !isDialogOpen()) shown.value = wanted
    },
  }
})
