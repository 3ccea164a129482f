import type { Individual } from './individual.ts'
import type { Ranking } from './ranking.ts'

/**
 * Reorders the sound individuals by non-dominated front, and within a front the least crowded first
 * (Deb et al. 2002). They must already be in objective order, so that none dominates an earlier one.
 */
export function orderByFronts(individuals: Individual[], ranking: Ranking): void {
  let position = 0
  for (const front of splitFronts(individuals, ranking)) {
    const room = crowding(front, ranking.signs.length)
    const order = front
      .map((_, index) => index)
      .sort((a, b) => (room[a] === room[b] ? a - b : room[b] - room[a]))
    for (const index of order) individuals[position++] = front[index]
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

function crowding(front: readonly Individual[], objectives: number): number[] {
  const room = front.map(() => 0)
  for (let objective = 0; objective < objectives; objective++) {
    const values = front.map((individual) => individual.fitness[objective])
    const order = front.map((_, index) => index).sort((a, b) => values[a] - values[b] || 0)
    const span = values[order[order.length - 1]] - values[order[0]]
    if (span === 0) continue
    order.forEach((member, place) => {
      if (place === 0 || place === order.length - 1) room[member] = Infinity
      else room[member] += (values[order[place + 1]] - values[order[place - 1]]) / span || 0
    })
  }
  return room
}
