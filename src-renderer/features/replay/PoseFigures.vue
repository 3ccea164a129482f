<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '#shared/numbers.ts'
import type { Pose, Scene } from '#shared/subjects/replay.ts'
import { degreesOf, poleName, signed } from './words.ts'

const props = defineProps<{ scene: Scene; pose: Pose; frame: number }>()
const figures = computed((): { name: string; value: string; color?: string }[] => {
  const { scene, pose, frame } = props
  return [
    { name: 'Step', value: formatCount(frame) },
    { name: 'Cart', value: `${signed(pose[0], 3)} m`, color: 'muted' },
    ...scene.poles.map((_, pole) => ({
      name: poleName(scene, pole),
      value: `${signed(degreesOf(pose[1 + pole]), 2)}°`,
      color: pole === 0 ? 'series-1' : 'series-3',
    })),
    { name: 'Force', value: `${signed(pose[pose.length - 1], 2)} N`, color: 'series-5' },
  ]
})
</script>

<template>
  <dl>
    <div v-for="{ name, value, color } in figures" :key="name" :data-figure="name">
      <dt class="row muted small"><i v-if="color" :style="{ background: `var(--${color})` }" />{{ name }}</dt>
      <dd class="value">{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-auto-columns: minmax(0, 130px);
  grid-auto-flow: column;
}

dd {
  font-size: var(--text-heading);
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}

i {
  width: 12px;
  height: 4px;
  border-radius: 2px;
}
</style>
