<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { designLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { projectFrom, TEMPLATES } from '#shared/editing/templates.ts'
import { formatProjectText } from '#shared/project/format.ts'

const emit = defineEmits<{ close: [] }>()
const client = useClient()
const router = useRouter()
const typed = ref('')
const template = shallowRef(TEMPLATES[0])

const create = (): Promise<void> =>
  attempt(async () => {
    const name = typed.value.trim() || 'Untitled'
    const file = await client.call('project.create', {
      name,
      source: formatProjectText(projectFrom(template.value, name)),
    })
    emit('close')
    await router.push(designLink(file))
  })
</script>

<template>
  <ElDialog model-value title="New project" width="680px" @close="emit('close')">
    <form id="new-project" class="stack" @submit.prevent="create">
      <label class="row"
        >Name <input v-model="typed" class="input" placeholder="Untitled" autocomplete="off"
      /></label>
      <div class="templates" role="group" aria-label="Start from">
        <button
          v-for="option in TEMPLATES"
          :key="option.title"
          type="button"
          class="plain option-card"
          :aria-pressed="option === template"
          @click="template = option"
        >
          <strong>{{ option.title }}</strong> <span class="muted small">{{ option.summary }}</span>
        </button>
      </div>
    </form>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" native-type="submit" form="new-project">Create</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.templates {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-2);
}
</style>
