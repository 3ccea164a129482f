import { useBase64 } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { desktop } from '#renderer/engine/transport.ts'
import type { FileQuestion } from '#shared/desktop.ts'

/** As base 64, it must fit in one request. */
const LARGEST_COPY = 45 * 2 ** 20

/** Asks for a file by the system's dialog, or in a browser by our own, which shows the engine's computer. */
export const useFiles = defineStore('files', () => {
  const client = useClient()
  const asking = shallowRef<{ question: FileQuestion; answer(file?: string): void }>()

  async function choose(question: FileQuestion): Promise<string | undefined> {
    if (desktop) return desktop.chooseFile(question)
    const file = await new Promise<string | undefined>((answer) => (asking.value = { question, answer }))
    asking.value = undefined
    return file
  }

  /** Where the engine can read a dropped file. A browser does not tell its path, so there it is copied. */
  async function pathOf(dropped: File): Promise<string | undefined> {
    const own = desktop?.pathOf(dropped)
    if (own) return own
    const { name, size } = dropped
    if (size > LARGEST_COPY)
      throw new Error(`${name} is too large to copy from a browser. Choose it with Import.`)
    const content = (await useBase64(dropped).execute()).replace(/^[^,]*,?/, '')
    const file = await choose({
      title: `Save a copy of ${name}`,
      endings: [name.replace(/.*\./, '.').toLowerCase()],
      saveAs: name,
    })
    if (file) await client.call('file.write', { file, content, isBase64: true })
    return file
  }

  return { asking, choose, pathOf }
})
