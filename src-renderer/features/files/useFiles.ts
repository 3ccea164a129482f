import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { desktop } from '#renderer/engine/transport.ts'
import type { FileQuestion } from '#shared/desktop.ts'

/** Asks for a file by the system's dialog, or in a browser by our own, which shows the engine's computer. */
export const useFiles = defineStore('files', () => {
  const asking = shallowRef<{ question: FileQuestion; answer(file?: string): void }>()

  async function choose(question: FileQuestion): Promise<string | undefined> {
    if (desktop) return desktop.chooseFile(question)
    const file = await new Promise<string | undefined>((answer) => (asking.value = { question, answer }))
    asking.value = undefined
    return file
  }

  return { asking, choose }
})
