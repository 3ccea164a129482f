<script setup lang="ts">
import { activate, ACTIVATIONS } from '#shared/functions/activations.ts'

defineProps<{ label: string; chosen: readonly unknown[] }>()
const emit = defineEmits<{ pick: [name: string] }>()

/** The engine's own functions, on sums from -3 to 3. */
const curves = ACTIVATIONS.map((_, kind) =>
  Array.from({ length: 121 }, (_, at) => at / 20 - 3)
    .map((sum) => `${sum.toFixed(2)},${(-activate(kind, sum)).toFixed(3)}`)
    .join(' '),
)
</script>

<template>
  <div class="activations" role="group" :aria-label="label">
    <button
      v-for="(name, kind) in ACTIVATIONS"
      :key="name"
      type="button"
      class="plain option-card small"
      :aria-pressed="chosen.includes(name)"
      @click="emit('pick', name)"
    >
      <svg viewBox="-3 -1.3 6 2.6" preserveAspectRatio="none" aria-hidden="true">
        <path d="M-3 0H3M0 -2V2" />
        <polyline :points="curves[kind]" />
      </svg>
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.activations {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(66px, 1fr));
  gap: var(--space-1);
}

.option-card {
  padding: var(--space-1);
  border-color: var(--border);
  color: var(--muted);
  text-align: center;
}

.option-card[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
  font-weight: 600;
}

svg {
  width: 46px;
  height: 28px;
  margin: auto;
  fill: none;
}

svg * {
  stroke: var(--border-strong);
  vector-effect: non-scaling-stroke;
}

svg polyline {
  stroke: currentcolor;
  stroke-width: 1.75;
}
</style>
