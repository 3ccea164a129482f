import { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import { Individual } from '../../individual.ts'
import type { Variation } from '../definition.ts'
import { applyOperator } from './breed.ts'
import type { LibraryGenome } from './genome.ts'
import type { Library } from './model.ts'
import { libraryOperators } from './operators/index.ts'

const weights = libraryOperators.map(
  ({ name, summary }) => [name, z.number().min(0).optional().describe(summary)] as const,
)

export const variationSchema = z.object({
  operators: z
    .strictObject(Object.fromEntries(weights))
    .default(Object.fromEntries(libraryOperators.map(({ name, weight }) => [name, weight])))
    .describe('The operators to use, each with its relative chance.'),
  strength: share.default(0.5).describe('How far a changed parameter moves: 0 not at all, 1 anywhere.'),
})

/** Each child comes from one operator, so that its lineage says exactly what happened. */
export function libraryVariation(
  library: Library,
  { operators, strength }: z.output<typeof variationSchema>,
  problems: Problems,
): Variation<LibraryGenome> {
  const chosen = libraryOperators.map((operator) => ({ operator, weight: operators[operator.name] ?? 0 }))
  if (!chosen.some(({ weight }) => weight > 0)) {
    problems.error(['search', 'operators'], 'Give at least one operator a weight above 0.')
  }
  return ({ nextParent, random }, litter) => {
    const { operator } = random.pickWeighted(chosen) ?? chosen[0]
    const parents = Array.from({ length: operator.parents }, () => nextParent())
    const genome = applyOperator(
      library,
      operator,
      parents.map((parent) => parent.genome),
      strength,
      random,
    )
    if (genome)
      litter.push(new Individual(genome, operator.name, [...new Set(parents.map((parent) => parent.id))]))
  }
}
