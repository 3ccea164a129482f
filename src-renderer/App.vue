<script setup lang="ts">
import { useRouter } from 'vue-router'
import { useClient } from './engine/client.ts'
import { desktop } from './engine/transport.ts'
import FileBrowser from './features/files/FileBrowser.vue'
import { useFiles } from './features/files/useFiles.ts'
import { useProjects } from './features/projects/useProjects.ts'
import ConsentDialog from './features/run/ConsentDialog.vue'
import AppRail from './ui/AppRail.vue'
import NoticeBar from './ui/NoticeBar.vue'
import { useTheme } from './ui/theme.ts'

const router = useRouter()
const projects = useProjects()
const files = useFiles()
const { choice } = useTheme()
const { outage } = useClient()

desktop?.onMenu((item) => {
  if (item.command === 'open') void projects.choose()
  else if (item.command === 'import') void projects.importFile()
  else if (item.command === 'go') void router.push(item.path)
  else if (item.command === 'history') router.go(item.step)
  else if (item.command === 'theme') choice.value = item.theme
})
</script>

<template>
  <div class="frame">
    <AppRail />
    <main>
      <NoticeBar v-if="outage" tone="error" class="outage">{{ outage }}</NoticeBar>
      <RouterView />
    </main>
  </div>
  <FileBrowser v-if="files.asking" :question="files.asking.question" @answer="files.asking.answer" />
  <ConsentDialog />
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
