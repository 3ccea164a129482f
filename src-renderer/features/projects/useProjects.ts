import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { nextTick, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { useClient } from '#renderer/engine/client.ts'
import { designLink } from '#renderer/links.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { TABLE_ENDINGS } from '#shared/dataset.ts'
import { hasEnding, type FileQuestion } from '#shared/desktop.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { IMAGE_ENDINGS } from '#shared/targetImage.ts'
import { useFiles } from '../files/useFiles.ts'

const IMPORTED_ENDINGS = [...TABLE_ENDINGS, ...IMAGE_ENDINGS, '.xml', '.xml.*', '.tsp', '.atsp']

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
  /** The table whose columns are being chosen. */
  const table = ref<string>()
  const image = ref<string>()

  async function openImported(result: { file: string; notes: string[] }): Promise<void> {
    await router.push(designLink(result.file))
    if (result.notes.length > 0) report.value = result
  }

  async function importPath(file: string, isFolder = false): Promise<void> {
    if (!isFolder && hasEnding(file, TABLE_ENDINGS)) return void (table.value = file)
    if (!isFolder && hasEnding(file, IMAGE_ENDINGS)) return void (image.value = file)
    await nextTick()
    const output = await files.choose({
      title: 'Save the new project',
      endings: [PROJECT_SUFFIX],
      saveAs: isFolder
        ? file.replace(/[^/\\]*$/, (name) => `${name}/${name}${PROJECT_SUFFIX}`)
        : file.replace(/((\.settings)?\.xml(\.\w+)?|\.\w+)?$/i, PROJECT_SUFFIX),
    })
    if (output) await openImported(await client.call('project.import', { file, output, replace: true }))
  }

  const importFrom = (question: FileQuestion): Promise<void> =>
    attempt(async () => {
      const file = await files.choose(question)
      if (file) await importPath(file, question.isFolder)
    })
  const importFile = (): Promise<void> =>
    importFrom({
      title: 'Import a table, an image, a MicroGP file or a TSPLIB file',
      endings: IMPORTED_ENDINGS,
    })
  const importFolder = (): Promise<void> =>
    importFrom({
      title: 'Import a folder that holds ugp3.settings.xml',
      endings: ['.xml', '.xml.*'],
      isFolder: true,
    })

  const takeDropped = (dropped: File): Promise<void> =>
    attempt(async () => {
      const isProject = hasEnding(dropped.name, [PROJECT_SUFFIX])
      if (!isProject && !hasEnding(dropped.name, IMPORTED_ENDINGS))
        throw new Error(
          `${dropped.name} is not a table (CSV, TSV or xlsx), an image (PNG or JPEG), a project, or a MicroGP or TSPLIB file.`,
        )
      const file = await files.pathOf(dropped)
      if (file) await (isProject ? router.push(designLink(file)) : importPath(file))
    })

  return {
    current,
    isCreating: ref(false),
    report,
    table,
    image,
    openImported,
    takeDropped,
    choose,
    importFile,
    importFolder,
  }
})
