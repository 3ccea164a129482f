import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { Refused } from '#renderer/engine/client.ts'
import type { ConsentRequest } from '#shared/projects.ts'

export const useConsent = defineStore('consent', () => {
  const question = shallowRef<{ request: ConsentRequest; answer(agrees: boolean): void }>()

  /** Makes a call that may need consent, asks for it if so, and gives nothing if the user declines. */
  async function guard<Result>(
    call: (agreed?: string) => Promise<Result>,
    agreed?: string,
  ): Promise<Result | undefined> {
    try {
      return await call(agreed)
    } catch (error) {
      const request = error instanceof Refused && error.refusal.consent
      if (!request) throw error
      const agrees = await new Promise<boolean>((answer) => (question.value = { request, answer }))
      question.value = undefined
      return agrees ? guard(call, request.fingerprint) : undefined
    }
  }

  return { question, guard }
})
