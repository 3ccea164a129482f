<script setup lang="ts">
import type { Language } from '#shared/subjects/pictures.ts'
import { useTones } from './syntax.ts'
import { SyntaxText } from './SyntaxText.ts'

const props = defineProps<{ text: string; label: string; boxed?: boolean; language?: Language }>()
const tones = useTones(
  () => props.text,
  () => props.language,
)
</script>

<template>
  <pre
    :class="{ boxed }"
    tabindex="0"
    role="group"
    :aria-label="label"
  ><SyntaxText :text="text" :tones="tones" /></pre>
</template>

<style scoped>
pre {
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

.boxed {
  flex: none;
  max-height: 200px;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-small);
  background: var(--sunken);
  color: var(--text);
}
</style>
