import type { Handlers } from '#shared/contract.ts'
import { mapOf } from '../inspecting/maps.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

export function mapHandlers(open: OpenRun) {
  return {
    'run.map': ({ run, generation }) => mapOf(open(run), generation) ?? null,
  } satisfies Partial<Handlers>
}
