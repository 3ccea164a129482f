// Figures of one generation's population.
import { entropy } from '#engine/diversity.ts'
import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { Random } from '#engine/random.ts'
import type { Ranking } from '#engine/ranking.ts'
import type { Trait } from '#engine/representations/traits.ts'
import type { HealthPoint, MeasuresPoint, TracePoint, VolumePoint } from '#shared/subjects/dashboard.ts'
import { quantile } from '#shared/quantile.ts'
import { thinned, type History } from './history.ts'
import { hypervolume } from './hypervolume.ts'

/** Of a larger population, this many members stand for all, evenly spaced by rank. */
export const MOST_MEMBERS = 1000
const PAIRS = 200
/** Entropy looks at no more members than have about this many nodes or values between them. */
const MOST_PIECES = 10_000

const meanOf = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length

export function sampleOf(history: History, generation: number): Individual[] {
  const ids = thinned(history.members(generation), MOST_MEMBERS)
  // Blocks are read in order, however the members rank.
  const read = new Map(ids.toSorted((a, b) => a - b).map((id) => [id, history.individual(id)]))
  return ids.map((id) => read.get(id) as Individual)
}

function pairsAmong(count: number): [number, number][] {
  if ((count * (count - 1)) / 2 <= PAIRS)
    return Array.from({ length: count }, (_, one) =>
      Array.from({ length: one }, (_, other): [number, number] => [one, other]),
    ).flat()
  const random = new Random(count)
  return Array.from({ length: PAIRS }, () => random.below(count)).map((one) => [
    one,
    random.other(count, one),
  ])
}

export function healthOf(history: History, { representation, goals }: Plan, generation: number): HealthPoint {
  const members = sampleOf(history, generation)
  const genomes = members.map(({ genome }) => genome)
  const sizes = genomes.map((genome) => representation.size(genome))
  const ages = members.map((member) => generation - member.generation)
  const designs = new Set(genomes.map((genome) => representation.identity(genome, goals.seesStructure)))
  const sample = thinned(members, Math.max(2, Math.floor(MOST_PIECES / (meanOf(sizes) + 1))))
  const distances = pairsAmong(members.length).map(([one, other]) =>
    representation.distance(genomes[one], genomes[other]),
  )
  return {
    generation,
    distinct: designs.size / members.length,
    distance: meanOf(distances) || 0,
    entropy: entropy(representation, sample).between / Math.log(sample.length) || 0,
    size: { least: Math.min(...sizes), mean: meanOf(sizes), most: Math.max(...sizes), leader: sizes[0] },
    age: { mean: meanOf(ages), most: Math.max(...ages) },
  }
}

export function traceOf(history: History, traits: readonly Trait[], generation: number): TracePoint {
  const members = sampleOf(history, generation)
  return {
    generation,
    leader: members[0].id,
    traits: traits.map(({ read }) => {
      const values = members.map(({ genome }) => read(genome))
      const ascending = Float64Array.from(values).sort()
      const [lowerQuartile, median, upperQuartile] = [0.25, 0.5, 0.75].map((share) =>
        quantile(ascending, share),
      )
      return { leader: values[0], mean: meanOf(values), lowerQuartile, median, upperQuartile }
    }),
  }
}

/** Failures are left out, as from every statistic. */
export function measuresOf(history: History, generation: number): MeasuresPoint {
  const ids = thinned(history.members(generation), MOST_MEMBERS)
  const columns = new Map<string, { leader: number | null; values: number[] }>()
  for (const id of ids.toSorted((a, b) => a - b)) {
    if (history.entry(id).failure !== undefined) continue
    for (const [name, value] of Object.entries(history.measuresOf(id) ?? {})) {
      if (Number.isNaN(value)) continue
      const column = columns.get(name) ?? { leader: null, values: [] }
      columns.set(name, column)
      column.values.push(value)
      if (id === ids[0]) column.leader = value
    }
  }
  const measures = Array.from(columns, ([name, { leader, values }]) => {
    const ascending = Float64Array.from(values).sort()
    const [lowerQuartile, median, upperQuartile] = [0.25, 0.5, 0.75].map((share) =>
      quantile(ascending, share),
    )
    return { name, leader, lowerQuartile, median, upperQuartile }
  })
  return { generation, leader: ids[0], measures }
}

export function volumeOf(
  history: History,
  ranking: Ranking,
  reference: readonly number[],
  generation: number,
): VolumePoint {
  const front = ranking.front(history.members(generation).map((id) => history.entry(id)))
  const points = front.map(({ fitness }) => fitness)
  return { generation, hypervolume: hypervolume(points, reference, ranking.signs), frontSize: front.length }
}
