import type { Scored } from '#engine/individual.ts'
import type { Ranking } from '#engine/ranking.ts'
import type { FounderShares } from '#shared/subjects/lineage.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { History } from './history.ts'
import { fittest } from './mainLine.ts'

const MOST_FOUNDERS = 6
const MOST_POINTS = 400

type Member = Scored & { founder: number }

/** One generation's members, each traced all the way back. Lines that have met are followed once. */
async function traced(
  history: History,
  ranking: Ranking,
  generation: number,
  pacer: Pacer,
): Promise<Member[]> {
  const members: Member[] = []
  const founders = new Map<number, number>()
  for (const id of history.members(generation)) {
    const line = [id]
    for (let step = id; !founders.has(step); line.push(step)) {
      const parent = fittest(
        history.parentsOf(step).map((other) => history.entry(other)),
        ranking,
      )
      if (parent) step = parent.id
      else founders.set(step, step)
      if (pacer.isDue()) await pacer.rest()
    }
    const founder = founders.get(line[line.length - 1]) as number
    for (const step of line) founders.set(step, founder)
    members.push({ ...history.entry(id), founder })
  }
  return members
}

/** Each member counts for the founder of its main line. `from` is the first generation whose population is whole. */
export async function founderShares(
  history: History,
  ranking: Ranking,
  generations: number,
  pacer: Pacer,
  from = 0,
): Promise<FounderShares> {
  const first = from > 0 ? await traced(history, ranking, from, pacer) : []
  let living = new Map(first.map((member) => [member.id, member]))
  const founderOf = (entry: Scored): number => {
    // Nearly always the parents are alive; one added by hand may have any.
    for (let step = entry; ;) {
      const parent = fittest(
        step.parents.map((id) => living.get(id) ?? history.entry(id)),
        ranking,
      )
      if (!parent) return step.id
      const known = living.get(parent.id)
      if (known) return known.founder
      step = parent
    }
  }

  let points: { generation: number; counts: Map<number, number>; size: number }[] = []
  let latest: (typeof points)[number] | undefined
  let stride = 1
  for (let generation = from; generation <= generations; generation++) {
    const members = history.members(generation).map((id): Member => {
      const entry = living.get(id) ?? history.entry(id)
      return living.get(id) ?? Object.assign(entry, { founder: founderOf(entry) })
    })
    living = new Map(members.map((member) => [member.id, member]))
    const counts = new Map<number, number>()
    for (const { founder } of members) counts.set(founder, (counts.get(founder) ?? 0) + 1)
    const before = latest?.counts
    if (pacer.isDue()) await pacer.rest()
    if (
      before?.size === counts.size &&
      [...counts].every(([founder, count]) => before.get(founder) === count)
    )
      continue
    // Without the generation before a change, a chart would slope across the whole calm before it.
    if (latest && generation - latest.generation > stride)
      points.push(latest, { ...latest, generation: generation - 1 })
    latest = { generation, counts, size: members.length }
    if (generation - (points.at(-1)?.generation ?? -Infinity) >= stride) points.push(latest)
    if (points.length > MOST_POINTS)
      [points, stride] = [points.filter((_, index) => index % 2 === 0), 2 * stride]
  }
  points = [...new Set(latest ? [...points, latest] : points)]

  const weights = new Map<number, number>()
  for (const { counts } of points)
    for (const [founder, count] of counts) weights.set(founder, (weights.get(founder) ?? 0) + count)
  const founders = [...weights]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_FOUNDERS)
    .map(([founder]) => founder)
  return {
    founders,
    points: points.map(({ generation, counts, size }) => ({
      generation,
      shares: founders.map((founder) => (counts.get(founder) ?? 0) / size),
    })),
  }
}
