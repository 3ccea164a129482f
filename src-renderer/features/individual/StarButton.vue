<script setup lang="ts">
import { Star } from '@lucide/vue'
import { ref, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import IconButton from '#renderer/ui/IconButton.vue'

const props = defineProps<{ run: number; id: number; isStarred: boolean }>()
const emit = defineEmits<{ saved: [] }>()
const client = useClient()
const isOn = ref(props.isStarred)
watch(
  () => props.isStarred,
  (saved) => (isOn.value = saved),
)

const toggle = (): Promise<void> =>
  attempt(async () => {
    const isStarred = !isOn.value
    await client.call('individual.note', { run: props.run, id: props.id, isStarred })
    isOn.value = isStarred
    emit('saved')
  })
</script>

<template>
  <IconButton :icon="Star" :label="`Star individual ${id}`" :aria-pressed="isOn" @click.stop="toggle" />
</template>

<style scoped>
[aria-pressed='true'] :deep(svg) {
  color: var(--series-5);
  fill: currentcolor;
}
</style>
