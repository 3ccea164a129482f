<script setup lang="ts">
import { nextTick, watchEffect } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from './engine/client.ts'
import { desktop } from './engine/transport.ts'
import CommandOverlays from './features/commands/CommandOverlays.vue'
import { useOverlay } from './features/commands/useOverlay.ts'
import DatabaseGate from './features/database/DatabaseGate.vue'
import { useEditor } from './features/design/useEditor.ts'
import { useProjectFile } from './features/design/useProjectFile.ts'
import FileBrowser from './features/files/FileBrowser.vue'
import { useFiles } from './features/files/useFiles.ts'
import { useEndings } from './features/notifications/useEndings.ts'
import ImportReport from './features/projects/ImportReport.vue'
import NewProjectDialog from './features/projects/NewProjectDialog.vue'
import { useProjects } from './features/projects/useProjects.ts'
import ImportImageDialog from './features/reproduction/ImportImageDialog.vue'
import ConsentDialog from './features/run/ConsentDialog.vue'
import RestartNotice from './features/run/RestartNotice.vue'
import ImportTableDialog from './features/tables/ImportTableDialog.vue'
import AppRail from './ui/AppRail.vue'
import NoticeBar from './ui/NoticeBar.vue'
import { useTheme } from './ui/theme.ts'

const router = useRouter()
const projects = useProjects()
const files = useFiles()
const editor = useEditor()
const projectFile = useProjectFile()
const overlay = useOverlay()
const { choice } = useTheme()
const { outage } = useClient()
useEndings()
watchEffect(() => desktop?.setTheme(choice.value))

const isDesigning = (): boolean =>
  router.currentRoute.value.path === '/design' && !document.activeElement?.closest('[role=dialog]')
const commands = {
  new: () => (projects.isCreating = true),
  open: projects.choose,
  import: projects.importFile,
  save: () => isDesigning() && projectFile.save(),
  saveAs: () => isDesigning() && projectFile.save(true),
  undo: () => (isDesigning() ? editor.undo() : document.execCommand('undo')),
  redo: () => (isDesigning() ? editor.redo() : document.execCommand('redo')),
  palette: () => overlay.show('palette'),
  shortcuts: () => overlay.show('shortcuts'),
}

desktop?.onMenu(async (item) => {
  // The palette gives way to the keys that it shows, but its field keeps its own undo.
  if (overlay.shown && !['palette', 'shortcuts', 'undo', 'redo'].includes(item.command)) {
    overlay.shown = undefined
    await nextTick()
  }
  if (item.command === 'go') void router.push(item.path)
  else if (item.command === 'history') router.go(item.step)
  else if (item.command === 'theme') choice.value = item.theme
  else void commands[item.command]()
})
</script>

<template>
  <div class="frame">
    <AppRail @commands="overlay.show('palette')" />
    <main>
      <NoticeBar v-if="outage" tone="error" class="outage">{{ outage }}</NoticeBar>
      <RestartNotice />
      <DatabaseGate><RouterView /></DatabaseGate>
    </main>
  </div>
  <FileBrowser v-if="files.asking" :question="files.asking.question" @answer="files.asking.answer" />
  <NewProjectDialog v-if="projects.isCreating" @close="projects.isCreating = false" />
  <ImportTableDialog
    v-if="projects.table"
    :key="projects.table"
    :file="projects.table"
    @close="projects.table = undefined"
  />
  <ImportImageDialog
    v-if="projects.image"
    :key="projects.image"
    :file="projects.image"
    @close="projects.image = undefined"
  />
  <ImportReport v-if="projects.report" v-bind="projects.report" @close="projects.report = undefined" />
  <ConsentDialog />
  <CommandOverlays />
</template>

<style scoped>
.frame {
  display: flex;
  height: 100vh;
}

main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

main .outage {
  border-radius: 0;
}
</style>
