<script setup lang="ts">
import { Braces, FilePlus, FolderOpen, PencilRuler } from '@lucide/vue'
import { useEventListener, useIntervalFn } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, ref, watch, watchEffect } from 'vue'
import EmptyState from '#renderer/ui/EmptyState.vue'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import TabStrip from '#renderer/ui/TabStrip.vue'
import { isHuman } from '#shared/subjects/byEye.ts'
import { withRepresentationKind } from '#shared/editing/arrange.ts'
import { textOf } from '#shared/editing/document.ts'
import { namesIn } from '#shared/editing/names.ts'
import { messageOf } from '#shared/problems.ts'
import { useProjects } from '../projects/useProjects.ts'
import DesignActions from './DesignActions.vue'
import SamplePanel from './feedback/SamplePanel.vue'
import GoalsTab from './goals/GoalsTab.vue'
import TryPanel from './goals/TryPanel.vue'
import JsonTab from './JsonTab.vue'
import PluginNotice from './plugins/PluginNotice.vue'
import PluginsDialog from './plugins/PluginsDialog.vue'
import PreviewTab from './PreviewTab.vue'
import ProblemList from './ProblemList.vue'
import SearchTab from './search/SearchTab.vue'
import { REPRESENTATION_FORMS, useRepresentationForm } from './kinds.ts'
import { TABS, useEditor } from './useEditor.ts'
import { useFeedback } from './useFeedback.ts'
import { useProjectFile } from './useProjectFile.ts'

const props = defineProps<{ file?: string; macro?: string }>()
const projects = useProjects()
const projectFile = useProjectFile()
const editor = useEditor()
const feedback = useFeedback()
const form = useRepresentationForm()

const path = computed(() => props.file ?? projects.current)
const isOpen = ref(false)
const error = ref<string>()
watch(
  path,
  async (file) => {
    ;[isOpen.value, error.value] = [file === projectFile.opened?.file && isOpen.value, undefined]
    try {
      if (file) await projectFile.open(file)
      isOpen.value = file !== ''
      if (props.macro && namesIn(editor.project, 'macros').includes(props.macro))
        [editor.tab, editor.entry] = ['Structure', { group: 'macros', name: props.macro }]
      projects.current = projectFile.opened?.file ?? ''
    } catch (cause) {
      error.value = messageOf(cause)
    }
  },
  { immediate: true },
)

// Forms read their schemas once, so new ones draw them afresh; but not under the hands of one who is typing JSON.
const drawnVersion = ref('')
watchEffect(() => editor.tab === 'JSON' || (drawnVersion.value = feedback.schemasVersion))

// A file that is half written or unreadable just now is looked at again a second later.
useIntervalFn(() => isOpen.value && projectFile.lookAtDisk().catch(() => {}), 1000)
// An evaluator may have been installed or mended in another window.
useEventListener('focus', () => feedback.refresh())
</script>

<template>
  <PageFrame :title="(isOpen && textOf(editor.project.name)) || 'Design'" class="design">
    <template v-if="isOpen" #badge>
      <span class="muted small" role="status" :title="projectFile.opened?.file">{{
        projectFile.isUnsaved ? 'Unsaved' : projectFile.opened?.isExample ? 'Example' : 'Saved'
      }}</span>
    </template>
    <template v-if="isOpen" #actions><DesignActions /></template>

    <EmptyState v-if="!path" :icon="PencilRuler" title="No project is open">
      <p>Make one, open one, or start from <RouterLink to="/">an example</RouterLink>.</p>
      <div class="row">
        <ElButton :icon="FilePlus" @click="projects.isCreating = true">New project…</ElButton>
        <ElButton :icon="FolderOpen" @click="projects.choose()">Open project…</ElButton>
      </div>
    </EmptyState>
    <PendingState v-else-if="!isOpen || !feedback.schemas" :error="error" />
    <template v-else>
      <TabStrip v-model="editor.tab" :tabs="TABS" label="Parts of the project" class="page-tabs" />
      <NoticeBar v-if="projectFile.rival !== false" tone="warning">
        <div class="row">
          Another program has changed this file since you began your unsaved edits.
          <ElButton size="small" @click="projectFile.settle('theirs')">Load theirs</ElButton>
          <ElButton size="small" @click="projectFile.settle('mine')">Keep mine</ElButton>
        </div>
      </NoticeBar>
      <PluginNotice />
      <div
        :key="`${projectFile.opened?.file} ${drawnVersion}`"
        class="columns"
        role="tabpanel"
        :aria-label="editor.tab"
      >
        <JsonTab v-if="editor.tab === 'JSON'" />
        <EmptyState v-else-if="!editor.isJson" :icon="Braces" title="The forms cannot show this file">
          <p>It is not a valid JSON object. The problem below leads to the place.</p>
        </EmptyState>
        <GoalsTab v-else-if="editor.tab === 'Goals'" />
        <SearchTab v-else-if="editor.tab === 'Search'" />
        <PreviewTab v-else-if="editor.tab === 'Preview'" />
        <template v-else-if="form">
          <component :is="form.outline" v-if="form.outline" class="outline" />
          <component :is="form.panel" />
        </template>
        <EmptyState v-else :icon="PencilRuler" title="What kind of design is this?">
          <p>The file does not say. Whatever it already holds is kept.</p>
          <div class="row">
            <ElButton
              v-for="{ name, title } in REPRESENTATION_FORMS"
              :key="name"
              @click="editor.change(withRepresentationKind(editor.project, name))"
              >{{ title }}</ElButton
            >
          </div>
        </EmptyState>
        <TryPanel v-if="editor.tab === 'Goals' && !isHuman(editor.project.evaluator)" class="side" />
        <SamplePanel v-else-if="editor.tab !== 'Search'" class="side" />
      </div>
      <ProblemList />
      <PluginsDialog v-if="feedback.isShowingPlugins" @close="feedback.isShowingPlugins = false" />
    </template>
  </PageFrame>
</template>

<style scoped>
.page.design {
  gap: var(--space-3);
  padding-bottom: var(--space-4);
}

.columns {
  display: flex;
  flex: 1;
  gap: var(--space-3);
  min-height: 280px;
}

.columns > * {
  flex: 1;
}

.columns > .outline {
  flex: 0 0 clamp(190px, 20%, 300px);
}

.columns > .side {
  flex: 0 0 clamp(220px, 30%, 620px);
}
</style>
