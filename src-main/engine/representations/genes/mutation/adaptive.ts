import { z } from 'zod'
import type { Individual } from '../../../individual.ts'
import { named, oneOf } from '../../../kinds.ts'
import type { Ranking } from '../../../ranking.ts'
import { defineMutation, type Mutation } from './definition.ts'

/** Those at or above the mean fitness or, where there is no one mean, the better half. */
function strongMembers(population: readonly Individual[], { signs }: Ranking): Set<Individual> {
  const sound = population.filter((member) => member.isSound)
  const costOf = (member: Individual): number => signs[0] * member.fitness[0]
  const mean = sound.reduce((total, member) => total + costOf(member), 0) / sound.length
  const hasMean = signs.length === 1 && Number.isFinite(mean)
  return new Set(
    hasMean
      ? sound.filter((member) => costOf(member) <= mean)
      : population.slice(0, Math.ceil(population.length / 2)),
  )
}

/** It chooses between any two of the `others`. */
export function adaptive(others: readonly Mutation[]): Mutation {
  const inner = oneOf('kind', others)
  return defineMutation({
    name: 'adaptive',
    summary:
      'One mutation for the children of weak parents, and another, usually gentler, for those of strong ones.',
    settings: z.object({
      weak: inner
        .prefault({ kind: 'random', percent: 25 })
        .describe("For a first parent below the population's mean fitness."),
      strong: inner.prefault({ kind: 'gaussian' }).describe('For the others.'),
    }),
    prepare({ weak, strong }, space) {
      const [forWeak, forStrong] = [weak, strong].map((choice) =>
        named(others, choice.kind).prepare(choice, space),
      )
      const strongIn = new WeakMap<object, Set<Individual>>()
      return (child, parent, breeding) => {
        const { population, ranking } = breeding
        if (!strongIn.has(population)) strongIn.set(population, strongMembers(population, ranking))
        return (
          (strongIn.get(population)?.has(parent) ? forStrong : forWeak)?.(child, parent, breeding) ?? false
        )
      }
    },
  })
}
