<script setup lang="ts">
import { computed } from 'vue'
import type { SimplifiedFormula } from '#shared/functions/simplified.ts'
import { counted } from '#shared/numbers.ts'
import TypesetLine from './TypesetLine.vue'

const MOST_LINES = 40

/** `compact` is for a row of a list: it takes no focus, and its notes shrink to a mark. */
const props = defineProps<{ formula: SimplifiedFormula; compact?: boolean }>()
// The outputs come last.
const lines = computed(() => props.formula.lines.slice(-MOST_LINES))
const notes = computed(() => {
  const hidden = props.formula.lines.length - lines.value.length
  return [
    ...props.formula.notes.map(({ message }) => message),
    ...(hidden > 0
      ? [`Not shown: ${counted(hidden, 'earlier line')}. A copy or an export has them all.`]
      : []),
  ]
})
</script>

<template>
  <div class="formula" :class="{ compact }">
    <div class="lines" v-bind="compact ? {} : { tabindex: 0, role: 'group', 'aria-label': 'The equations' }">
      <TypesetLine v-for="(line, place) in lines" :key="place" v-bind="line" />
    </div>
    <template v-if="!compact">
      <p v-for="note in notes" :key="note" class="muted small">{{ note }}</p>
    </template>
    <span
      v-else-if="notes.length > 0"
      class="muted"
      role="img"
      :aria-label="notes.join(' ')"
      :title="notes.join('\n')"
      >†</span
    >
  </div>
</template>

<style scoped>
.formula {
  min-width: 0;
}

.compact {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}

.lines {
  /* KaTeX's MathML is placed absolutely, and must scroll with the rest. */
  position: relative;
  min-width: 0;
  padding-inline: 2px;
  overflow: auto hidden;
}

.formula:not(.compact) .lines {
  font-size: var(--text-heading);
}

p {
  margin-top: var(--space-1);
}
</style>
