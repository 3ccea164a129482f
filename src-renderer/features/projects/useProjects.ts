import { useLocalStorage } from '@vueuse/core'
import { ElMessage } from 'element-plus'
import { defineStore } from 'pinia'
import { nextTick, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { designLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { PROJECT_SUFFIX } from '#shared/projects.ts'
import { useFiles } from '../files/useFiles.ts'

export const useProjects = defineStore('projects', () => {
  const router = useRouter()
  const client = useClient()
  const files = useFiles()
  /** The project that Design shows when no other is named. */
  const current = useLocalStorage('project', '')

  async function choose(): Promise<void> {
    const file = await files.choose({ title: 'Open a project', endings: [PROJECT_SUFFIX] })
    if (file) await router.push(designLink(file))
  }

  const importFile = (): Promise<void> =>
    attempt(async () => {
      const file = await files.choose({
        title: 'Import a TSPLIB file or a table of coordinates',
        endings: ['.tsp', '.atsp', '.csv', '.tsv', '.txt'],
      })
      if (!file) return
      await nextTick()
      const output = await files.choose({
        title: 'Save the new project',
        endings: [PROJECT_SUFFIX],
        saveAs: file.replace(/(\.\w+)?$/, PROJECT_SUFFIX),
      })
      if (!output) return
      const result = await client.call('project.import', { file, output, replace: true })
      if (result.notes.length > 0)
        ElMessage.info({ message: result.notes.join('\n'), duration: 10_000, showClose: true })
      await router.push(designLink(result.file))
    })

  return { current, isCreating: ref(false), choose, importFile }
})
