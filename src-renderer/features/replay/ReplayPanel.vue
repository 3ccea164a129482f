<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import ReplayPlayer from './ReplayPlayer.vue'

defineProps<{ run: number; id: number }>()
</script>

<template>
  <PanelBox title="Replay" class="replay" flush>
    <template #tools><slot /></template>
    <ReplayPlayer :id="id" :key="run" :run="run" />
  </PanelBox>
</template>

<style scoped>
.panel.replay {
  flex: 1;
  min-height: 340px;
}
</style>
