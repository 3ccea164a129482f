<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { isMac, isTyping } from '#renderer/ui/keyboard.ts'
import { isPressed, KEYS } from '#shared/shortcuts.ts'
import CommandPalette from './CommandPalette.vue'
import ShortcutList from './ShortcutList.vue'
import { useOverlay } from './useOverlay.ts'

const overlay = useOverlay()

useEventListener(
  'keydown',
  (event) => {
    const isQuestion = event.key === '?' && !event.metaKey && !isTyping(event.target)
    if (isPressed(KEYS.palette, event, isMac)) overlay.show('palette')
    else if (isQuestion || isPressed(KEYS.shortcuts, event, isMac)) overlay.show('shortcuts')
    else return
    event.preventDefault()
  },
  { capture: true },
)
</script>

<template>
  <CommandPalette v-if="overlay.shown === 'palette'" @close="overlay.shown = undefined" />
  <ShortcutList v-else-if="overlay.shown === 'shortcuts'" @close="overlay.shown = undefined" />
</template>
