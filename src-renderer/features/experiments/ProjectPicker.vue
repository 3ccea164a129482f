<script setup lang="ts">
import { ElDialog } from 'element-plus'
import { computed } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import PendingState from '#renderer/ui/PendingState.vue'
import { placeOf } from '../projects/placeOf.ts'

const emit = defineEmits<{ close: []; pick: [project: { file: string; source?: string }] }>()
const client = useClient()
const { data: recent } = useQuery('projects.recent', () => ({}))
const { data: examples, error } = useQuery('examples.list', () => ({}))

const shelves = computed(() =>
  [
    {
      title: 'Recent projects',
      projects: (recent.value ?? [])
        .filter(({ exists, isUnsaved }) => exists || isUnsaved)
        .map(({ name, file, isUnsaved }) => ({
          name,
          file,
          isUnsaved,
          note: isUnsaved ? 'With its unsaved changes' : placeOf(file, examples.value),
        })),
    },
    {
      title: 'Examples',
      projects: (examples.value ?? []).map(({ name, file, description }) => ({
        name,
        file,
        isUnsaved: false,
        note: description,
      })),
    },
  ].filter(({ projects }) => projects.length > 0),
)

const pick = ({ file, isUnsaved }: { file: string; isUnsaved: boolean }): Promise<void> =>
  attempt(async () => {
    const source = isUnsaved ? (await client.call('project.open', { file })).draft?.source : undefined
    emit('pick', { file, source })
  })
</script>

<template>
  <ElDialog
    model-value
    title="Choose a project"
    width="760px"
    top="6vh"
    append-to-body
    @close="emit('close')"
  >
    <PendingState v-if="!examples" :error="error" />
    <div v-else class="stack shelves">
      <section v-for="{ title, projects } in shelves" :key="title" class="stack" :aria-label="title">
        <h2>{{ title }}</h2>
        <div class="shelf">
          <button
            v-for="project in projects"
            :key="project.file"
            type="button"
            class="plain option-card"
            :title="project.note"
            @click="pick(project)"
          >
            <strong class="clipped">{{ project.name }}</strong>
            <span class="muted small clipped">{{ project.note }}</span>
          </button>
        </div>
      </section>
    </div>
  </ElDialog>
</template>

<style scoped>
h2 {
  font-size: var(--text-body);
}

.shelves {
  max-height: 74vh;
  overflow: auto;
}

.shelves > section {
  flex: none;
}

.shelf {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-2);
}
</style>
