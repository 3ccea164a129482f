<script setup lang="ts">
import { computed } from 'vue'
import { edgeOf, type MapAxis } from '#shared/subjects/map.ts'
import { formatNumber } from '#shared/numbers.ts'

const MOST_TICKS = 10

const props = defineProps<{ axis: MapAxis; isUpright?: boolean }>()
const ticks = computed(() => {
  const { bins, range } = props.axis
  const least = Math.ceil(bins / MOST_TICKS)
  const step = [0, 1, 2].map((more) => least + more).find((each) => bins % each === 0) ?? least
  const [low, high] = range ?? [0, 1]
  // Enough digits to tell neighbours apart, also in a narrow range far from 0.
  const digits = Math.min(6, 3 + Math.round(Math.log10(Math.max(1, Math.abs(high) / (high - low)))))
  return Array.from({ length: Math.floor(bins / step) + 1 }, (_, tick) => ({
    at: `${(100 * tick * step) / bins}%`,
    text: formatNumber(Number(edgeOf(props.axis, tick * step).toPrecision(digits))),
  }))
})
</script>

<template>
  <div class="small axis" :class="isUpright ? 'up' : 'across'">
    <div class="muted ticks" aria-hidden="true">
      <span v-for="{ at, text } in ticks" :key="at" :style="isUpright ? { bottom: at } : { left: at }">{{
        text
      }}</span>
    </div>
    <span class="clipped name">{{ axis.name }}</span>
  </div>
</template>

<style scoped>
.axis {
  display: flex;
  min-width: 0;
  min-height: 0;
  font-variant-numeric: tabular-nums;
  text-align: center;
}

.name {
  font-weight: 550;
}

.ticks {
  position: relative;
}

.ticks span {
  position: absolute;
  white-space: nowrap;
}

.across {
  flex-direction: column;
}

.across .ticks {
  height: 20px;
}

.across .ticks span {
  top: 3px;
  transform: translateX(-50%);
}

.up {
  flex-direction: row-reverse;
}

.up .ticks {
  width: 46px;
}

.up .ticks span {
  right: 6px;
  transform: translateY(50%);
}

.up .name {
  transform: rotate(180deg);
  writing-mode: vertical-rl;
}
</style>
