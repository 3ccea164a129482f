import { relativeOf } from '#analysis/history.ts'
import { selectIndividuals } from '#analysis/population.ts'
import type { PopulationPage, PopulationSelection } from '#shared/subjects/lineage.ts'
import type { Pacer } from '#shared/pacer.ts'
import { latestStars } from '#store/tables/choices.ts'
import type { Database } from '#store/database.ts'
import { getNote, notedIds } from '#store/tables/notes.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

const PREVIEW_LENGTH = 200

/** What the evaluator is known to measure: what the goals need, and whatever else the best has. */
function measuresOf(saved: SavedRun): string[] {
  const { leader } = saved.details()
  return [
    ...new Set([
      ...saved.plan.goals.measures,
      ...Object.keys((leader && saved.history.measuresOf(leader)) ?? {}),
    ]),
  ]
}

/** Without those that were pruned. */
async function idsUpTo(saved: SavedRun, last: number, pacer: Pacer): Promise<Uint32Array> {
  const ids = new Uint32Array(last)
  if (saved.details().prunedBefore === 0) return ids.map((_, index) => index + 1)
  let count = 0
  for (let id = 1; id <= last; id++) {
    if (saved.history.has(id)) ids[count++] = id
    if (pacer.isDue()) await pacer.rest()
  }
  return ids.slice(0, count)
}

/** The ids that a selection comes to, in order. */
export async function idsOf(
  database: Database,
  saved: SavedRun,
  selection: PopulationSelection,
  pacer: Pacer,
): Promise<ArrayLike<number>> {
  const { history, plan } = saved
  const { generation, only, filter, sort } = selection
  const last = Math.min(selection.upTo ?? Infinity, saved.details().individuals)
  let candidates: ArrayLike<number>
  if (only === 'fame' && plan.isByEye) {
    // With no scores to rank by, fame is what the stars say.
    const stars = [...latestStars(database, saved.run)].sort(
      (one, other) => other[1] - one[1] || other[0] - one[0],
    )
    const liked = stars.map(([id]) => id).filter((id) => id <= last)
    const subject = { history, plan, measures: [] }
    const passing = Array.from(
      await selectIndividuals(
        subject,
        liked.toSorted((one, other) => one - other),
        { ...selection, only: 'all' },
        pacer,
      ),
    )
    return sort ? passing : liked.filter((id) => passing.includes(id))
  }
  if (only === 'starred') {
    const members = generation === undefined ? undefined : new Set(history.members(generation))
    candidates = notedIds(database, saved.run).filter((id) => members?.has(id) ?? true)
  } else if (generation === undefined) candidates = await idsUpTo(saved, last, pacer)
  // Failures seldom survive, so they are looked for among those born. Of equals, the elder comes first.
  else
    candidates =
      only === 'failures' ? history.bornIn(generation) : Uint32Array.from(history.members(generation)).sort()
  if (!sort && filter.trim() === '' && (only === 'all' || only === 'starred')) return candidates
  return selectIndividuals({ history, plan, measures: measuresOf(saved) }, candidates, selection, pacer)
}

export function pageOf(
  database: Database,
  saved: SavedRun,
  ids: ArrayLike<number>,
  offset: number,
  limit: number,
): PopulationPage {
  const { representation, project } = saved.plan
  const stars = saved.plan.isByEye ? latestStars(database, saved.run) : undefined
  const rows = Array.from({ length: Math.max(0, Math.min(limit, ids.length - offset)) }, (_, index) => {
    const individual = saved.history.individual(ids[offset + index])
    const { id, genome, measures = {}, violation, failure = null } = individual
    return {
      ...relativeOf(individual),
      ...getNote(database, saved.run, id),
      ...{ measures, violation, failure },
      ...(stars && { stars: stars.get(id) ?? 0 }),
      size: representation.size(genome),
      errorOutput: failure === null ? '' : saved.errorOutputOf(individual).slice(-PREVIEW_LENGTH),
      preview: representation.print(genome).slice(0, PREVIEW_LENGTH),
    }
  })
  return {
    rows,
    total: ids.length,
    measures: measuresOf(saved).filter((measure) => !project.objectives.some(({ name }) => name === measure)),
  }
}
