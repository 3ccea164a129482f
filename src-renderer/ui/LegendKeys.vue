<script lang="ts">
/** A kind of line, or a colour by its design token, with how strongly it is laid on. */
export type LegendKey = { label: string } & (
  | { line: 'solid' | 'dashed' | 'dotted' | 'thick' | 'arc'; color?: string }
  | { color: string; strength?: number }
)
</script>

<script setup lang="ts">
defineProps<{ keys: readonly LegendKey[] }>()
</script>

<template>
  <span v-for="key in keys" :key="key.label" class="key muted small">
    <i v-if="'line' in key" :class="key.line" :style="key.color && { borderColor: `var(--${key.color})` }" />
    <i v-else class="swatch" :style="{ background: `var(--${key.color})`, opacity: key.strength }" />{{
      key.label
    }}
  </span>
</template>

<style scoped>
.key {
  margin-right: var(--space-3);
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 16px;
  margin-right: 5px;
  border-top: 2px solid var(--muted);
  vertical-align: middle;
}

.dashed {
  border-top: 2px dashed var(--text);
}

.dotted {
  border-top-style: dotted;
}

.thick {
  border-top-width: 5px;
}

.arc {
  height: 9px;
  border: 2px solid var(--muted);
  border-bottom: 0;
  border-radius: 9px 9px 0 0;
}

.arc::before {
  display: block;
  width: 6px;
  height: 6px;
  margin: 4px 0 0 10px;
  border-radius: 50%;
  background: var(--muted);
  content: '';
}

.swatch {
  width: 11px;
  height: 11px;
  border: 0;
  border-radius: 3px;
}
</style>
