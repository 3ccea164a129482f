<script setup lang="ts">
import { FilePlus, FolderInput, FolderOpen, Import, X } from '@lucide/vue'
import { ElButton, ElMessageBox } from 'element-plus'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import { designLink } from '#renderer/links.ts'
import { attempt, formatDate } from '#renderer/ui/feedback.ts'
import PageFrame from '#renderer/ui/PageFrame.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { RecentProject } from '#shared/subjects/projects.ts'
import ExampleCard from './ExampleCard.vue'
import FileDrop from './FileDrop.vue'
import { placeOf } from './placeOf.ts'
import { useProjects } from './useProjects.ts'

const client = useClient()
const projects = useProjects()
const { data: examples, error } = useQuery('examples.list', () => ({}))
const { data: recent, refresh } = useQuery('projects.recent', () => ({}))

async function forget({ file, name, isUnsaved }: RecentProject): Promise<void> {
  const options = { confirmButtonText: 'Discard', cancelButtonText: 'Keep' }
  if (
    isUnsaved &&
    !(await ElMessageBox.confirm(
      `Your unsaved work on "${name}" will be lost.`,
      'Discard it?',
      options,
    ).catch(() => false))
  )
    return
  if (projects.current === file) projects.current = ''
  await attempt(() => client.call('projects.forget', { file }).then(refresh))
}
</script>

<template>
  <PageFrame title="Projects">
    <template #summary
      >Describe what a valid design looks like, say what makes one good, and watch it evolve. Or drop in a
      table, to find its formula, or an image, to reproduce it.</template
    >
    <template #actions>
      <ElButton
        :icon="Import"
        title="Make a project from a table, an image, a MicroGP file or a TSPLIB file"
        @click="projects.importFile()"
        >Import…</ElButton
      >
      <ElButton
        :icon="FolderInput"
        title="Make a project from a folder that holds ugp3.settings.xml"
        @click="projects.importFolder()"
        >Import MicroGP folder…</ElButton
      >
      <ElButton :icon="FolderOpen" @click="projects.choose()">Open project…</ElButton>
      <ElButton type="primary" :icon="FilePlus" @click="projects.isCreating = true">New project…</ElButton>
    </template>

    <section v-if="recent?.length" aria-labelledby="recent">
      <h2 id="recent">Recent</h2>
      <ul class="recent">
        <li v-for="project in recent" :key="project.file" class="row">
          <RouterLink :to="designLink(project.file)" class="clipped" :title="project.file">
            <span class="name">{{ project.name }}</span>
            <span class="muted small">{{
              project.exists
                ? placeOf(project.file, examples)
                : project.isUnsaved
                  ? 'Not in a file yet'
                  : `Not found: ${project.file}`
            }}</span>
          </RouterLink>
          <span v-if="project.isUnsaved" class="small unsaved">Unsaved work</span>
          <span class="muted small date">{{ formatDate(project.openedAt) }}</span>
          <ElButton
            text
            size="small"
            :icon="X"
            :aria-label="`Remove ${project.name} from the list`"
            @click="forget(project)"
          />
        </li>
      </ul>
    </section>

    <section aria-labelledby="examples">
      <div class="row lead">
        <h2 id="examples">Examples</h2>
        <span class="muted">Open one and press Run, or change it first.</span>
      </div>
      <ul v-if="examples" class="gallery">
        <li v-for="example in examples" :key="example.file"><ExampleCard :example="example" /></li>
      </ul>
      <PendingState v-else :error="error" />
    </section>
    <FileDrop @file="projects.takeDropped" />
  </PageFrame>
</template>

<style scoped>
h2 {
  margin: var(--space-2) 0 var(--space-3);
}

.lead {
  align-items: baseline;
  gap: var(--space-3);
}

.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
  gap: var(--space-4);
}

.recent {
  max-height: 205px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

.recent li {
  padding-right: var(--space-2);
}

.recent li + li {
  border-top: 1px solid var(--border);
}

.recent li:hover {
  background: var(--sunken);
}

.recent a {
  flex: 1;
  padding: var(--space-2) var(--space-4);
  color: inherit;
  text-decoration: none;
}

.name {
  margin-right: var(--space-3);
  font-weight: 550;
}

.unsaved {
  flex: none;
  color: var(--warning);
}

.date {
  flex: none;
}
</style>
