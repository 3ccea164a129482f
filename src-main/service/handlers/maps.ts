import type { Handlers } from '#shared/contract.ts'
import { mapOf } from '../maps.ts'
import type { OpenRun } from '../savedRun.ts'

export function mapHandlers(open: OpenRun) {
  return {
    'run.map': ({ run, generation }) => mapOf(open(run), generation) ?? null,
  } satisfies Partial<Handlers>
}
