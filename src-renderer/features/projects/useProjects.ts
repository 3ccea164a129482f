import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { nextTick, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { designLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import type { FileQuestion } from '#shared/desktop.ts'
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

  const report = shallowRef<{ file: string; notes: string[] }>()
  const importFrom = (question: FileQuestion): Promise<void> =>
    attempt(async () => {
      const file = await files.choose(question)
      if (!file) return
      await nextTick()
      const output = await files.choose({
        title: 'Save the new project',
        endings: [PROJECT_SUFFIX],
        saveAs: question.isFolder
          ? file.replace(/[^/\\]*$/, (name) => `${name}/${name}${PROJECT_SUFFIX}`)
          : file.replace(/((\.settings)?\.xml(\.\w+)?|\.\w+)?$/i, PROJECT_SUFFIX),
      })
      if (!output) return
      const result = await client.call('project.import', { file, output, replace: true })
      await router.push(designLink(result.file))
      if (result.notes.length > 0) report.value = result
    })
  const importFile = (): Promise<void> =>
    importFrom({
      title: 'Import a MicroGP file, a TSPLIB file or a table of coordinates',
      endings: ['.xml', '.xml.*', '.tsp', '.atsp', '.csv', '.tsv', '.txt'],
    })
  const importFolder = (): Promise<void> =>
    importFrom({
      title: 'Import a folder that holds ugp3.settings.xml',
      endings: ['.xml', '.xml.*'],
      isFolder: true,
    })

  return { current, isCreating: ref(false), report, choose, importFile, importFolder }
})
