import type { Individual } from './individual.ts'
import type { Ranking } from './ranking.ts'

/**
 * Reorders the sound individuals by non-dominated front, and within a front the least crowded first
 * (Deb et al. 2002). They must already be in objective order, so that none dominates an earlier one.
 */
export function orderByFronts(individuals: Individual[], ranking: Ranking, keep: number): void {
  let position = 0
  for (const front of splitFronts(individuals, ranking)) {
    const order = position < keep ? byCrowding(front, keep - position) : front
    for (const individual of order) individuals[position++] = individual
  }
}

/** A repeat of a fitness counts as dominated by its twin, so that repeats cannot crowd out a front. */
export function splitFronts<Genome>(
  sorted: readonly Individual<Genome>[],
  ranking: Ranking,
): Individual<Genome>[][] {
  const fronts: Individual<Genome>[][] = []
  const isCovered = (front: Individual[], { fitness }: Individual): boolean => {
    // With two objectives a front's latest member is its best on the second.
    const earliest = fitness.length === 2 ? front.length - 1 : 0
    for (let index = front.length - 1; index >= earliest; index--) {
      if (ranking.covers(front[index].fitness, fitness)) return true
    }
    return false
  }
  for (const individual of sorted) {
    if (!individual.isSound) break
    let low = 0
    for (let high = fronts.length; low < high;) {
      const middle = (low + high) >> 1
      if (isCovered(fronts[middle], individual)) low = middle + 1
      else high = middle
    }
    if (low === fronts.length) fronts.push([individual])
    else fronts[low].push(individual)
  }
  return fronts
}

/**
 * The least crowded first. Those beyond `keep` are dropped one at a time, and their neighbours
 * measured again (Kukkonen and Deb 2006): dropping all at once would tear holes in the front.
 */
function byCrowding(front: readonly Individual[], keep: number): readonly Individual[] {
  if (front.length <= 2) return front
  const axes = front[0].fitness
    .map((_, objective) => axisOf(front, objective))
    .filter(({ span }) => span !== 0)
  const roomOf = (member: number): number => {
    let room = 0
    for (const { values, below, above, span } of axes) {
      room +=
        below[member] < 0 || above[member] < 0
          ? Infinity
          : (values[above[member]] - values[below[member]]) / span || 0
    }
    return room
  }
  const room = front.map((_, member) => roomOf(member))
  const staying = front.map((_, member) => member)
  const dropped: number[] = []
  while (staying.length > keep) {
    let tightest = 0
    for (let place = 1; place < staying.length; place++)
      if (room[staying[place]] <= room[staying[tightest]]) tightest = place
    const member = staying[tightest]
    staying[tightest] = staying[staying.length - 1]
    staying.pop()
    dropped.push(member)
    for (const { below, above } of axes) {
      if (below[member] >= 0) above[below[member]] = above[member]
      if (above[member] >= 0) below[above[member]] = below[member]
    }
    for (const { below, above } of axes) {
      if (below[member] >= 0) room[below[member]] = roomOf(below[member])
      if (above[member] >= 0) room[above[member]] = roomOf(above[member])
    }
  }
  staying.sort((a, b) => (room[a] === room[b] ? a - b : room[a] < room[b] ? 1 : -1))
  return staying.concat(dropped.reverse()).map((member) => front[member])
}

/** A front along one objective: each member's neighbour on either side, or -1. */
function axisOf(
  front: readonly Individual[],
  objective: number,
): { values: number[]; below: number[]; above: number[]; span: number } {
  const values = front.map((individual) => individual.fitness[objective])
  const order = front
    .map((_, member) => member)
    .sort((a, b) => (values[a] < values[b] ? -1 : values[a] > values[b] ? 1 : 0))
  const [below, above] = [front.map(() => -1), front.map(() => -1)]
  for (let place = 1; place < order.length; place++) {
    below[order[place]] = order[place - 1]
    above[order[place - 1]] = order[place]
  }
  return { values, below, above, span: values[order[order.length - 1]] - values[order[0]] }
}
