import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { compareRuns, writeReport } from '../inspecting/comparison.ts'
import { pacerFor } from '../pacer.ts'

/** `closing` ends whatever is under way when the service does. */
export function comparisonHandlers(database: Database, closing: AbortSignal) {
  return {
    'compare.get': (question) => compareRuns(database, question, pacerFor(closing)),
    async 'compare.report'({ file, ...question }) {
      const pacer = pacerFor(closing)
      await writeReport(database, await compareRuns(database, question, pacer), file, pacer)
    },
  } satisfies Partial<Handlers>
}
