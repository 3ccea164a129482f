<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import UnusableDatabase from './UnusableDatabase.vue'

/** Shows the screens while the database is open, under a notice of anything that is wrong with it. */
const { data: status } = useQuery('database.status', () => ({}), { live: true })
const trouble = computed(() => status.value?.trouble)
</script>

<template>
  <UnusableDatabase v-if="trouble && !status?.isOpen" :trouble="trouble" />
  <template v-else>
    <NoticeBar v-if="trouble" :tone="trouble.kind === 'readOnly' ? 'warning' : 'error'" class="trouble">
      <strong v-if="trouble.kind === 'readOnly'">Runs can be viewed and exported, but not changed. </strong>
      <strong v-else-if="trouble.kind === 'full'">Runs and unsaved work cannot be kept. </strong>
      <span>{{ trouble.message }}</span>
    </NoticeBar>
    <slot />
  </template>
</template>

<style scoped>
.notice.trouble {
  border-radius: 0;
}
</style>
