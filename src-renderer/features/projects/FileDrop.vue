<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'

/** Takes a file that is dropped anywhere in the window. */
const emit = defineEmits<{ file: [file: File] }>()
/** Each element on the way is entered before the last is left. */
const depth = ref(0)
const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

useEventListener('dragenter', (event) => hasFiles(event) && depth.value++)
useEventListener('dragleave', (event) => hasFiles(event) && (depth.value = Math.max(0, depth.value - 1)))
useEventListener('dragover', (event) => hasFiles(event) && event.preventDefault())
useEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0]
  depth.value = 0
  if (!file) return
  event.preventDefault()
  emit('file', file)
})
</script>

<template>
  <div v-if="depth > 0" class="stack drop">
    <FileSpreadsheet :size="36" aria-hidden="true" />
    <h2>Drop a table or an image to import it, or a project to open it</h2>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 10;
  inset: var(--space-3);
  align-items: center;
  justify-content: center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
  color: var(--accent);
  opacity: 0.95;
  pointer-events: none;
}
</style>
