import { useClient } from '#renderer/engine/client.ts'
import type { Budget } from '#shared/project/schema.ts'
import { useConsent } from './useConsent.ts'
import { usePace } from './usePace.ts'
import { useWorkers } from './useWorkers.ts'

type Resume = (action: 'run.resume' | 'run.step', run: number, budget?: Budget) => Promise<void>

/** Sets a saved run going with this computer's settings, once its evaluator is agreed to. */
export function useResume(): Resume {
  const client = useClient()
  const consent = useConsent()
  const workers = useWorkers()
  const pace = usePace()
  return (action, run, budget) =>
    consent.guard((agreed) =>
      client.call(action, { run, budget, agreed, workers: workers.value ?? undefined, pace: pace.value }),
    )
}
