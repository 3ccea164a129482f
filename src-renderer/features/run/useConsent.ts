import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { Refused, useClient } from '#renderer/engine/client.ts'
import type { ConsentRequest } from '#shared/subjects/projects.ts'

export const useConsent = defineStore('consent', () => {
  const client = useClient()
  const question = shallowRef<{ request: ConsentRequest; answer(agrees: boolean): void }>()

  async function ask(request: ConsentRequest): Promise<boolean> {
    const agrees = await new Promise<boolean>((answer) => (question.value = { request, answer }))
    question.value = undefined
    if (!agrees || !request.isForPlugins) return agrees
    // All that is on screen may have been waiting for them.
    await client.call('plugins.agree', { fingerprint: request.fingerprint })
    client.reload()
    return true
  }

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
      return (await ask(request)) ? guard(call, request.fingerprint) : undefined
    }
  }

  return { question, ask, guard }
})
