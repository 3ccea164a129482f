import { isSound, type Individual, type Scored } from './individual.ts'
import { orderByFronts } from './pareto.ts'

/** What "better" means: sound beats rule-breaking beats failed, and then the objectives decide. */
export class Ranking {
  /** For each objective, the factor that turns its value into a cost to minimise. */
  readonly signs: readonly number[]
  readonly isPareto: boolean

  constructor(goals: readonly ('minimize' | 'maximize')[], combination: 'pareto' | 'lexicographic') {
    this.signs = goals.map((goal) => (goal === 'minimize' ? 1 : -1))
    this.isPareto = combination === 'pareto' && goals.length > 1
  }

  /** Negative if `first` is better. Objectives count in order, even in a Pareto problem. */
  compare(first: Scored, second: Scored): number {
    if (first.failure !== undefined || second.failure !== undefined) {
      return Number(first.failure !== undefined) - Number(second.failure !== undefined)
    }
    if (first.violation !== second.violation) return first.violation < second.violation ? -1 : 1
    if (first.violation > 0) return 0
    const { signs } = this
    for (let index = 0; index < signs.length; index++) {
      if (first.fitness[index] < second.fitness[index]) return -signs[index]
      if (first.fitness[index] > second.fitness[index]) return signs[index]
    }
    return 0
  }

  /** Whether `fitness` is at least as good as `other` on every objective that `other` has. */
  covers(fitness: readonly number[], other: readonly number[]): boolean {
    for (let index = 0; index < other.length; index++) {
      if (!(this.signs[index] * fitness[index] <= this.signs[index] * other[index])) return false
    }
    return true
  }

  /**
   * Sorts in place, best first. With `drift`, the younger of equals comes first, which lets a
   * population cross plateaus. A Pareto problem is ordered by front, then by crowding; `keep` is how many will
   * survive, so that those who will not do not count as crowding.
   */
  sort<Genome>(
    individuals: Individual<Genome>[],
    keep = individuals.length,
    drift = true,
  ): Individual<Genome>[] {
    individuals.sort(
      (first, second) => this.compare(first, second) || (drift ? second.id - first.id : first.id - second.id),
    )
    if (this.isPareto) orderByFronts(individuals, this, keep)
    return individuals
  }

  /** Whether a child beats its parent. In a Pareto problem, to be better on any one objective is a gain. */
  gains(child: Scored, parent: Scored): boolean {
    return this.isPareto && isSound(child) && isSound(parent)
      ? !this.covers(parent.fitness, child.fitness)
      : this.compare(child, parent) < 0
  }

  /** Whether a child may take its parent's place: it is no worse, on any objective of a Pareto problem. */
  mayReplace(child: Scored, parent: Scored): boolean {
    const areSound =
      child.violation + parent.violation === 0 && (child.failure ?? parent.failure) === undefined
    return this.isPareto && areSound
      ? this.covers(child.fitness, parent.fitness)
      : this.compare(child, parent) <= 0
  }

  /** The sound individuals that no other dominates, one for each distinct fitness. */
  front<One extends Scored>(individuals: readonly One[]): One[] {
    const front: One[] = []
    const sound = individuals.filter(isSound)
    for (const individual of sound.sort(
      (first, second) => this.compare(first, second) || first.id - second.id,
    )) {
      if (!front.some((member) => this.covers(member.fitness, individual.fitness))) front.push(individual)
    }
    return front
  }
}
