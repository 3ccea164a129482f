import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { desktop } from '#renderer/engine/transport.ts'
import { designLink } from '#renderer/links.ts'

export const useProjects = defineStore('projects', () => {
  const router = useRouter()
  /** The project that Design shows when no other is named. */
  const current = useLocalStorage('project', '')
  const isBrowsing = ref(false)

  async function open(file: string): Promise<void> {
    isBrowsing.value = false
    await router.push(designLink(file))
  }

  async function choose(): Promise<void> {
    isBrowsing.value = !desktop
    const file = await desktop?.chooseProject()
    if (file) await open(file)
  }

  return { current, isBrowsing, open, choose }
})
