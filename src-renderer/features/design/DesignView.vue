<script setup lang="ts">
import { FolderOpen, PencilRuler, Play } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ElButton, ElInputNumber } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { runLink } from '#renderer/links.ts'
import CodeBlock from '#renderer/ui/CodeBlock.vue'
import EmptyState from '#renderer/ui/EmptyState.vue'
import { attempt } from '#renderer/ui/feedback.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PanelBox from '#renderer/ui/PanelBox.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import { isError } from '#shared/problems.ts'
import { useProjects } from '../projects/useProjects.ts'
import { useConsent } from '../run/useConsent.ts'
import { useWorkers } from '../run/useWorkers.ts'
import GoalsPanel from './GoalsPanel.vue'
import ProblemList from './ProblemList.vue'
import SamplePanel from './SamplePanel.vue'

const props = defineProps<{ file?: string }>()
const client = useClient()
const router = useRouter()
const projects = useProjects()
const consent = useConsent()
const workers = useWorkers()

const path = computed(() => props.file ?? projects.current)
const {
  data: overview,
  error,
  refresh,
} = useQuery('project.open', () => (path.value ? { file: path.value } : undefined))
watch(overview, (opened) => opened && (projects.current = opened.file))
// The file may have been edited in another program meanwhile.
useEventListener(window, 'focus', refresh)

const seed = ref<number | null>(null)
const isStarting = ref(false)
const canRun = computed(
  () => Boolean(overview.value?.project?.objectives.length) && !overview.value?.problems.some(isError),
)

async function start(): Promise<void> {
  isStarting.value = true
  await attempt(async () => {
    const input = { file: path.value, seed: seed.value ?? undefined, workers: workers.value ?? undefined }
    const started = await consent.guard((agreed) => client.call('run.start', { ...input, agreed }))
    if (started) await router.push(runLink(started.run))
  })
  isStarting.value = false
}
</script>

<template>
  <PageFrame :title="overview?.project?.name ?? 'Design'">
    <template v-if="overview" #summary>{{ overview.project?.description ?? overview.file }}</template>
    <template v-if="overview" #actions>
      <label class="row muted">
        Seed
        <ElInputNumber
          v-model="seed"
          :min="0"
          :precision="0"
          :controls="false"
          :placeholder="String(overview.project?.seed ?? 'random')"
        />
      </label>
      <label v-if="overview.project?.evaluator" class="row muted">
        Workers
        <ElInputNumber
          v-model="workers"
          :min="1"
          :max="1024"
          :precision="0"
          :controls="false"
          placeholder="all cores"
        />
      </label>
      <ElButton type="primary" :icon="Play" :disabled="!canRun" :loading="isStarting" @click="start"
        >Run</ElButton
      >
    </template>

    <EmptyState v-if="!path" :icon="PencilRuler" title="No project is open">
      <p>Open a project, or start from <RouterLink to="/">an example</RouterLink>.</p>
      <ElButton :icon="FolderOpen" @click="projects.choose()">Open project…</ElButton>
    </EmptyState>
    <PendingState v-else-if="!overview" :error="error" />
    <template v-else>
      <div class="columns">
        <GoalsPanel
          v-if="overview.project && overview.settings"
          :project="overview.project"
          :settings="overview.settings"
        />
        <PanelBox title="Project file" flush class="source">
          <CodeBlock :text="overview.source" label="The project file's text" />
        </PanelBox>
        <SamplePanel v-if="overview.settings" :key="overview.source" :file="overview.file" />
      </div>
      <ProblemList v-if="overview.problems.length > 0" :problems="overview.problems" />
    </template>
  </PageFrame>
</template>

<style scoped>
.columns {
  display: flex;
  flex: 1;
  gap: var(--space-4);
  min-height: 240px;
}

.columns > * {
  flex: 1;
}

.columns > .source {
  flex: 1.5;
}

.source pre {
  white-space: pre;
}

.el-input-number {
  width: 100px;
}
</style>
