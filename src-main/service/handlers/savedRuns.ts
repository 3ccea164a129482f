import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { listRuns } from '#store/runs.ts'

export function savedRunHandlers(database: Database) {
  return {
    'runs.list': ({ offset, limit }) => listRuns(database, offset, limit),
  } satisfies Partial<Handlers>
}
