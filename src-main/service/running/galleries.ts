// The galleries of a run that is bred by eye, and breeding from one of them.
import type { Verdict } from '#engine/algorithms/definition.ts'
import { Individual } from '#engine/individual.ts'
import type { Breeding, Gallery, Rating } from '#shared/subjects/byEye.ts'
import { InputError } from '#shared/problems.ts'
import { REASON_WORDS } from '#shared/subjects/runs.ts'
import { getBreeding, getRatings, putBreeding, putRating, withdrawBreeding } from '#store/tables/choices.ts'
import type { Database } from '#store/database.ts'
import { takeLease } from '#store/lease.ts'
import { getNewcomers } from '#store/tables/notes.ts'
import type { RunManager } from './runManager.ts'
import type { SavedRun } from '../savedRuns/savedRun.ts'

/** Galleries on either side of the one on show. */
const TRAIL = 20

function shownIn({ run, plan, history }: SavedRun, generation: number): number[] {
  if (!plan.isByEye) throw new InputError(`Run ${run} is not bred by eye: its evaluator is not "human".`)
  return history.members(generation)
}

export function galleryOf(database: Database, saved: SavedRun, generation: number): Gallery {
  const { run, history } = saved
  const ratings = getRatings(database, run, generation)
  const designs = shownIn(saved, generation).map((id) => {
    const { operator, generation: born } = history.entry(id)
    const isKept = born < generation || operator === 'carry-over'
    const stars = ratings.find((rating) => rating.id === id)?.stars ?? 0
    return { id, stars, isKept, isEdited: !isKept && operator === 'edit' }
  })
  const [first, last] = [
    Math.max(0, generation - TRAIL),
    Math.min(saved.details().generations, generation + TRAIL),
  ]
  const trail = Array.from({ length: last - first + 1 }, (_, place) => ({
    generation: first + place,
    cover: getRatings(database, run, first + place).at(0)?.id ?? history.members(first + place)[0],
    from: getBreeding(database, run, first + place)?.gallery ?? null,
  }))
  return { generation, designs, origin: getBreeding(database, run, generation) ?? null, trail }
}

export function rate(database: Database, saved: SavedRun, generation: number, rating: Rating): void {
  if (!shownIn(saved, generation).includes(rating.id))
    throw new InputError(`Individual ${rating.id} is not in generation ${generation} of run ${saved.run}.`)
  database.write(() => putRating(database, saved.run, generation, rating))
}

interface Order {
  generation: number
  stray: number
  isReroll: boolean
}

function breedingFor(database: Database, saved: SavedRun, { generation, stray, isReroll }: Order): Breeding {
  shownIn(saved, generation)
  if (isReroll)
    return { gallery: generation, parents: [], ...getBreeding(database, saved.run, generation), stray }
  const parents = getRatings(database, saved.run, generation)
  if (parents.length === 0) throw new InputError('Choose at least one design to breed from.')
  return { gallery: generation, stray, parents }
}

/** The run has a thread and a lease for just this one generation. Gives its number. */
export async function breed(
  database: Database,
  manager: RunManager,
  saved: SavedRun,
  order: Order,
): Promise<number> {
  const { run } = saved
  const [lease, next] = database.write(() => {
    const breeding = breedingFor(database, saved, order)
    const taken = [takeLease(database, run), saved.details().generations + 1] as const
    putBreeding(database, run, taken[1], breeding)
    return taken
  })
  const fault = await manager.launch({ lease })
  const { generations, status, reason, error } = saved.details()
  if (generations >= next) return next
  if (status !== 'running') database.writeIfPossible(() => withdrawBreeding(database, run, next))
  throw fault ?? new InputError(error ?? `Nothing was bred, because ${REASON_WORDS[reason ?? 'user']}.`)
}

/** What a generation is to be bred from; nothing while the run must wait. */
export function verdictFor(database: Database, saved: SavedRun, generation: number): Verdict | undefined {
  const { run, history, plan } = saved
  const breeding = getBreeding(database, run, generation)
  return (
    breeding && {
      stray: breeding.stray,
      parents: breeding.parents.map(({ id, stars }) => ({ individual: history.individual(id), stars })),
      edited: getNewcomers(database, run, generation).map(
        ({ genome, operator, parent }) =>
          new Individual(plan.representation.decode(genome), operator, [parent]),
      ),
    }
  )
}
