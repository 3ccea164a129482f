<script setup lang="ts">
import { seriesToken } from '#renderer/ui/theme.ts'

defineProps<{ name: string; place: number }>()
</script>

<template>
  <span class="row"><i :style="{ background: `var(--${seriesToken(place)})` }" />{{ name }}</span>
</template>

<style scoped>
i {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 3px;
}
</style>
