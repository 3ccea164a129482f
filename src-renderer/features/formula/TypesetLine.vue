<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue'

const props = defineProps<{ text: string; latex: string }>()
const target = useTemplateRef('target')
const state = ref<'loading' | 'typeset' | 'plain'>('loading')

watch([target, () => props.latex], async ([element]) => {
  if (!element) return
  try {
    const { typeset } = await import('./typeset.ts')
    typeset(props.latex, element)
    state.value = 'typeset'
  } catch {
    // The text says the same, so a typesetter that could not be loaded loses nothing.
    state.value = 'plain'
  }
})
</script>

<template>
  <div class="line">
    <span v-show="state === 'typeset'" ref="target" />
    <code v-if="state !== 'typeset'" :class="state">{{ text }}</code>
  </div>
</template>

<style scoped>
.line {
  padding: var(--space-1) 0;
  line-height: 2;
}

/* Room between the rows of a long formula, whose fractions would otherwise touch. */
.line :deep(.katex-html > *) {
  margin-block: 2px;
}

code {
  overflow-wrap: anywhere;
}

.loading {
  animation: appear 0s 0.5s backwards;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
