import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { changeNote, getNote } from '#store/tables/notes.ts'
import { codeFormatsOf, codeOf } from '../exporting/codeExport.ts'
import { requireConsent } from '../projects/consent.ts'
import { hasTable } from '../inspecting/fit.ts'
import { formulaOf } from '../inspecting/formulas.ts'
import { addToRun, foundersFrom } from '../running/descendants.ts'
import { beginRun, randomSeed } from '../running/launch.ts'
import { pacerFor, type Latest } from '../pacer.ts'
import { pictureOf } from '../inspecting/pictures.ts'
import { idsOf, pageOf } from '../inspecting/populationTable.ts'
import { hasTask } from '../inspecting/replay.ts'
import type { RunManager } from '../running/runManager.ts'
import type { OpenRun, SavedRun } from '../savedRuns/savedRun.ts'
import { changedGenome, knockoutCost, scoreKnockouts, scoreVariant } from '../inspecting/whatIf.ts'

export function individualHandlers(
  database: Database,
  open: OpenRun,
  manager: RunManager,
  scoring: Latest,
  selecting: Latest,
  closing: AbortSignal,
) {
  /** Scrolling asks for many pages of one selection. */
  let table: { key: string; ids: Promise<ArrayLike<number>>; isReady?: boolean } | undefined

  const runnable = (run: number, agreed: string | undefined): SavedRun => {
    const saved = open(run)
    saved.loaded.requireRunnable()
    requireConsent(database, saved.loaded, agreed)
    return saved
  }

  return {
    'individual.get'({ run, id }) {
      const saved = open(run)
      const individual = saved.history.individual(id)
      const { representation, project, goals } = saved.plan
      const view = representation.view(individual.genome)
      return {
        ...saved.record(individual),
        ...getNote(database, run, id),
        output: saved.evaluationOf(individual)?.output ?? '',
        objectives: project.objectives,
        rules: goals.ruleResults(individual),
        view,
        hasTable: hasTable(saved),
        hasTask: hasTask(saved),
        picture: saved.loaded.preview && pictureOf(saved.loaded, () => individual),
        formula: formulaOf(saved, individual.genome),
        codeFormats: codeFormatsOf(saved),
      }
    },
    'individual.code': ({ run, id, format }) => codeOf(open(run), id, format),
    'individual.note'({ run, id, ...change }) {
      open(run).history.entry(id)
      changeNote(database, run, id, change)
    },

    async 'population.page'({ run, offset, limit, ...selection }) {
      const saved = open(run)
      const key = JSON.stringify([
        run,
        saved.revision,
        selection,
        selection.generation ?? Math.min(selection.upTo ?? Infinity, saved.details().individuals),
      ])
      if (table?.key !== key || selection.only === 'starred')
        table = { key, ids: selecting.start((signal) => idsOf(database, saved, selection, pacerFor(signal))) }
      const asked = table
      const ids = await asked.ids.catch((error: unknown) => {
        if (table === asked) table = undefined
        throw error
      })
      asked.isReady = true
      return pageOf(database, saved, ids, offset, limit)
    },
    'population.cancel'() {
      // Whoever asks next must not be handed the work that is being given up.
      if (!table?.isReady) table = undefined
      return selecting.cancel()
    },

    'whatIf.preview': ({ run, id, changes }) =>
      open(run).plan.representation.view(changedGenome(open(run), id, changes)),
    'whatIf.score': ({ run, id, changes, agreed }) =>
      scoring.start((signal) => scoreVariant(database, runnable(run, agreed), id, changes, signal)),
    'whatIf.add': ({ run, ...ancestor }) => addToRun(database, open(run), ancestor),
    async 'whatIf.start'({ run, workers, agreed, ...ancestor }) {
      const saved = runnable(run, agreed)
      await manager.requireRedis(saved.loaded)
      const seed = saved.plan.project.seed ?? randomSeed()
      const lease = beginRun(database, saved.loaded, { seed, given: foundersFrom(saved, ancestor, seed) })
      void manager.launch({ lease, workers })
      return { run: lease.run }
    },
    'knockouts.cost': ({ run, id }) => knockoutCost(database, open(run), id, closing),
    'knockouts.score': ({ run, id, workers, agreed }) =>
      scoring.start((signal) => scoreKnockouts(database, runnable(run, agreed), id, signal, workers)),
    'scoring.cancel': () => scoring.cancel(),
  } satisfies Partial<Handlers>
}
