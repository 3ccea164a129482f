<script setup lang="ts">
import { computed } from 'vue'
import type { Tour } from '#shared/dashboard.ts'

const SIZE = 1000
const MOST_LABELS = 30

const props = defineProps<{ tour: Tour }>()
const drawing = computed(() => {
  const { stops } = props.tour
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    stops.reduce(
      ([low, high], stop) => [Math.min(low, stop[axis]), Math.max(high, stop[axis])],
      [Infinity, -Infinity],
    ),
  )
  const scale = SIZE / (Math.max(across[1] - across[0], up[1] - up[0]) || 1)
  const margin = stops.length <= MOST_LABELS ? 70 : 20
  return {
    frame: `${-margin} ${-margin} ${scale * (across[1] - across[0]) + 2 * margin} ${scale * (up[1] - up[0]) + 2 * margin}`,
    stops: stops.map(({ label, x, y }) => ({ label, x: scale * (x - across[0]), y: scale * (up[1] - y) })),
  }
})
const route = computed(
  () =>
    `M${drawing.value.stops.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}${props.tour.isClosed ? 'z' : ''}`,
)
</script>

<template>
  <svg :viewBox="drawing.frame" role="img" :aria-label="`A route through ${tour.stops.length} places`">
    <path :d="route" />
    <g v-for="({ label, x, y }, step) in drawing.stops" :key="step" :class="{ first: step === 0 }">
      <circle :cx="x" :cy="y" :r="Math.min(11, 80 / Math.sqrt(tour.stops.length))">
        <title>{{ label }}</title>
      </circle>
      <text v-if="tour.stops.length <= MOST_LABELS" :x="x" :y="y - 20">{{ label }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  flex: 1;
  width: 100%;
  min-height: 0;
  padding: var(--space-3);
}

path {
  fill: none;
  stroke: var(--series-1);
  stroke-linejoin: round;
  stroke-width: 2;
  vector-effect: non-scaling-stroke;
}

g {
  fill: var(--text);
  font-size: 30px;
  text-anchor: middle;
}

.first {
  fill: var(--series-2);
}
</style>
