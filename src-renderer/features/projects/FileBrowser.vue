<script setup lang="ts">
import { CornerLeftUp, FileJson, Folder } from '@lucide/vue'
import { useLocalStorage } from '@vueuse/core'
import { ElButton, ElDialog, ElInput } from 'element-plus'
import { ref, watch } from 'vue'
import { useQuery } from '#renderer/engine/useQuery.ts'
import PendingState from '#renderer/ui/PendingState.vue'
import { useProjects } from './useProjects.ts'

const projects = useProjects()
const folder = useLocalStorage('folder', '')
const typed = ref(folder.value)
const { data: listing, error } = useQuery('folder.list', () => ({ path: folder.value || undefined }), {
  smooth: true,
})
watch(listing, (shown) => {
  // A late answer must not overwrite what is being typed.
  if (shown && typed.value === folder.value) typed.value = shown.path
})

function go(path: string, isFolder = !/\.json$/i.test(path)): void {
  if (isFolder) typed.value = folder.value = path
  else void projects.open(path)
}
</script>

<template>
  <ElDialog v-model="projects.isBrowsing" title="Open a project" width="620px">
    <div class="stack">
      <form class="row" @submit.prevent="go(typed.trim())">
        <ElInput
          v-model="typed"
          aria-label="Path of a folder or a project"
          @focus="($event.target as HTMLInputElement).select()"
        />
        <ElButton native-type="submit">Go</ElButton>
      </form>
      <ul v-if="listing">
        <li v-if="listing.parent">
          <button class="plain row" @click="go(listing.parent, true)">
            <CornerLeftUp :size="16" /> Up one folder
          </button>
        </li>
        <li v-for="entry in listing.entries" :key="entry.path">
          <button class="plain row" @click="go(entry.path, entry.isFolder)">
            <component :is="entry.isFolder ? Folder : FileJson" :size="16" /> {{ entry.name }}
          </button>
        </li>
        <li v-if="listing.entries.length === 0" class="muted nothing">
          There is no folder or .cultivar.json file here.
        </li>
      </ul>
      <PendingState v-else :error="error" />
    </div>
  </ElDialog>
</template>

<style scoped>
ul {
  height: 320px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-small);
}

li button,
.nothing {
  width: 100%;
  padding: 6px var(--space-3);
}

li button:hover {
  background: var(--sunken);
}

svg {
  flex: none;
  color: var(--muted);
}
</style>
