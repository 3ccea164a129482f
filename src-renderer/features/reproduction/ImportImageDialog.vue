<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import PendingState from '#renderer/ui/PendingState.vue'
import type { Medium } from '#shared/targetImage.ts'
import { useProjects } from '../projects/useProjects.ts'
import TargetPreview from './TargetPreview.vue'

const MEDIA: readonly { name: Medium; title: string; summary: string }[] = [
  { name: 'triangles', title: 'Triangles', summary: 'A hundred translucent facets, sharp at any size.' },
  { name: 'ellipses', title: 'Ellipses', summary: 'The same with soft, round strokes.' },
  { name: 'pixels', title: 'Pixels', summary: 'Every pixel evolves, from noise.' },
]
const SIDES = [50, 100, 200]

const props = defineProps<{ file: string }>()
const emit = defineEmits<{ close: [] }>()
const client = useClient()
const projects = useProjects()
const medium = ref<Medium>('triangles')
const side = ref(100)
const { data: image, error } = useQuery('image.preview', () => ({ file: props.file, side: side.value }), {
  smooth: true,
})

const create = (): Promise<void> =>
  attempt(async () => {
    const file = await client.call('image.import', {
      file: props.file,
      side: side.value,
      medium: medium.value,
    })
    await projects.openImported({ file, notes: [] })
    emit('close')
  })
</script>

<template>
  <ElDialog
    model-value
    :title="`Reproduce ${file.replace(/.*[/\\]/, '')}`"
    width="640px"
    @close="emit('close')"
  >
    <div v-if="image" class="stack">
      <TargetPreview :image="image" />
      <div class="media" role="group" aria-label="What to make it of">
        <button
          v-for="{ name, title, summary } in MEDIA"
          :key="name"
          class="plain option-card"
          :aria-pressed="name === medium"
          @click="medium = name"
        >
          <strong>{{ title }}</strong> <span class="muted small">{{ summary }}</span>
        </button>
      </div>
      <label class="row"
        >Longer side
        <select v-model="side" class="input">
          <option v-for="option in SIDES" :key="option" :value="option">{{ option }} pixels</option>
        </select>
        <span class="muted small">Twice the side takes four times as long.</span></label
      >
      <p class="muted small">The project is saved beside the image.</p>
    </div>
    <PendingState v-else :error="error" />
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="!image" @click="create">Create project</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.media {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-2);
}

select.input {
  width: 130px;
}
</style>
