import { relativeOf } from '#analysis/history.ts'
import { Individual } from '#engine/individual.ts'
import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { drawingFor } from '../exporting/drawings.ts'
import { pacerFor } from '../pacer.ts'
import { pictureOf } from '../inspecting/pictures.ts'
import { idsOf } from '../inspecting/populationTable.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'
import { changedGenome } from '../inspecting/whatIf.ts'

export function pictureHandlers(database: Database, open: OpenRun, closing: AbortSignal) {
  return {
    'pictures.get'({ run, ids }) {
      const { loaded, history } = open(run)
      return ids.map((id) => pictureOf(loaded, () => history.individual(id)))
    },
    'pictures.changed'({ run, id, changes }) {
      const saved = open(run)
      return pictureOf(saved.loaded, () => new Individual(changedGenome(saved, id, changes), 'edit', [id]))
    },
    'pictures.drawing': ({ run, subject }) => drawingFor(open(run), subject, pacerFor(closing)),
    async 'gallery.page'({ run, offset, limit, ...order }) {
      const saved = open(run)
      const ids = await idsOf(database, saved, { ...order, only: 'all', filter: '' }, pacerFor(closing))
      const shown = Array.from(ids).slice(offset, offset + limit)
      return { total: ids.length, rows: shown.map((id) => relativeOf(saved.history.entry(id))) }
    },
  } satisfies Partial<Handlers>
}
