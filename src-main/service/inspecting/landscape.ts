import type { Individual } from '#engine/individual.ts'
import type { Trait } from '#engine/representations/traits.ts'
import { shareIn, type Landscape } from '#shared/subjects/dashboard.ts'
import { InputError } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { pacerFor } from '../pacer.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'
import { SideScorer } from './sideScorer.ts'

const SIDE = { scored: 120, coarsest: 16, observed: 30 }
/** Gene values read for one map, which is about a second's work. */
const MOST_WORK = 15e6
const MOST_OBSERVED = 20_000

interface MapRequest {
  axes: readonly [across: Trait, up: Trait]
  objective: number
  through: number
}

/** Formulas are worked out for every cell. An evaluator is never paid for a picture, so there the map shows what the run found. */
export async function landscapeOf(
  database: Database,
  saved: SavedRun,
  request: MapRequest,
  signal: AbortSignal,
): Promise<Landscape> {
  const { axes, objective, through } = request
  const unfit = axes.find(({ isAxis }) => !isAxis)
  if (unfit) throw new InputError(`"${unfit.name}" has no range to draw a landscape along.`)
  if (objective >= saved.plan.ranking.signs.length)
    throw new InputError(`There is no objective ${objective + 1}.`)
  if (saved.loaded.evaluator) return observed(saved, request, signal)

  const original = saved.history.individual(through)
  const work = saved.plan.representation.size(original.genome) * (saved.plan.project.noise?.trials ?? 1)
  const side = Math.max(SIDE.coarsest, Math.min(SIDE.scored, Math.floor(Math.sqrt(MOST_WORK / work))))
  function* cells(): Iterable<{ genome: unknown }> {
    for (let row = 0; row < side; row++) {
      const level = axes[1].moved?.(original.genome, (row + 0.5) / side)
      for (let column = 0; column < side; column++)
        yield { genome: axes[0].moved?.(level, (column + 0.5) / side) }
    }
  }
  const heights = await new SideScorer(database, saved, original).score(cells(), signal, (_, scored) =>
    heightOf(scored, objective),
  )
  return { side, heights, isObserved: false }
}

const heightOf = ({ isSound, fitness }: Individual, objective: number): number | null =>
  isSound ? fitness[objective] : null

async function observed(
  saved: SavedRun,
  { axes, objective }: MapRequest,
  signal: AbortSignal,
): Promise<Landscape> {
  const { history, plan } = saved
  const { individuals } = saved.details()
  const [side, sign, pacer] = [SIDE.observed, plan.ranking.signs[objective], pacerFor(signal)]
  const heights: Landscape['heights'] = Array(side * side).fill(null)
  for (let id = 1; id <= individuals; id += Math.ceil(individuals / MOST_OBSERVED)) {
    if (pacer.isDue(16)) await pacer.rest()
    if (!history.has(id)) continue
    const individual = history.individual(id)
    const [column, row] = axes.map(({ range = [0, 1], read, isLog }) =>
      Math.min(side - 1, Math.floor(side * shareIn(range, read(individual.genome), isLog))),
    )
    const [height, known] = [heightOf(individual, objective), heights[row * side + column]]
    if (height !== null && (known === null || sign * height < sign * known))
      heights[row * side + column] = height
  }
  return { side, heights, isObserved: true }
}
