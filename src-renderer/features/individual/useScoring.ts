import { onBeforeUnmount, ref, type Ref } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { useConsent } from '../run/useConsent.ts'

export interface Scoring {
  isScoring: Ref<boolean>
  /** `use` is left out if the user declines to run the evaluator, or cancels. */
  score<Result>(call: (agreed?: string) => Promise<Result>, use: (result: Result) => void): Promise<void>
  cancel(): void
}

/** Evaluations on the side of a run. Leaving the screen ends them. */
export function useScoring(): Scoring {
  const [client, consent] = [useClient(), useConsent()]
  const isScoring = ref(false)
  let turn = 0

  function cancel(): void {
    turn++
    if (isScoring.value) void attempt(() => client.call('scoring.cancel', {}))
    isScoring.value = false
  }
  onBeforeUnmount(cancel)

  const score: Scoring['score'] = (call, use) =>
    attempt(async () => {
      const own = ++turn
      isScoring.value = true
      try {
        const result = await consent.guard(call)
        if (own === turn && result) use(result)
      } catch (error) {
        if (own === turn) throw error
      } finally {
        if (own === turn) isScoring.value = false
      }
    })
  return { isScoring, score, cancel }
}
