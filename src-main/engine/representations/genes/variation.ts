import { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import type { Additions } from '../../additions.ts'
import type { Constants } from '../../constants.ts'
import { Individual } from '../../individual.ts'
import { named, oneOf, type Choice } from '../../kinds.ts'
import type { SearchSettings, Variation } from '../definition.ts'
import { operatorNames } from '../operatorNames.ts'
import { crossovers } from './crossover/index.ts'
import { mutationsWith } from './mutation/index.ts'
import type { Cells, CellSpace } from './space.ts'

export interface VariationSettings extends SearchSettings {
  crossover: Choice<'kind'>
  mutation: Choice<'kind'> | Choice<'kind'>[]
}

export function variationSchemaWith(added: Additions): z.ZodObject {
  const crossover = oneOf('kind', [...crossovers, ...added.crossovers], {
    probability: share.default(0.9).describe('The chance that a mating is crossed, rather than copied.'),
  })
  const mutation = oneOf('kind', mutationsWith(added.mutations), {
    probability: share.default(1).describe('The chance that it is applied to a child at all.'),
  })
  return z.object({
    crossover: crossover.describe('Left out, one that suits the genes.'),
    mutation: z
      .union([mutation, z.array(mutation).max(8)])
      .describe('One mutation, or a list to apply in turn.'),
  })
}

/** Crossover, then mutation. A child's operator names the steps that were applied to it. */
export function genesVariation(
  space: CellSpace,
  settings: VariationSettings,
  problems: Problems,
  constants: Constants,
  added: Additions,
): Variation<Cells> {
  const mutations = mutationsWith(added.mutations)
  const kind = named([...crossovers, ...added.crossovers], settings.crossover.kind)
  const crossing = problems.attempt(['search', 'crossover'], () =>
    kind.prepare(settings.crossover, space, constants),
  )
  const crossingChance = settings.crossover.probability as number
  const steps = [settings.mutation].flat().flatMap((choice, index) => {
    const path = Array.isArray(settings.mutation) ? ['search', 'mutation', index] : ['search', 'mutation']
    const apply = problems.attempt(path, () => named(mutations, choice.kind).prepare(choice, space))
    return apply ? [{ name: choice.kind, chance: choice.probability as number, apply }] : []
  })
  if (!crossing && steps.length === 0 && !problems.hasErrors)
    problems.warn(['search'], 'With no crossover and no mutation, no new design can arise.')
  const operators = operatorNames([kind.name, ...steps.map(({ name }) => name)])
  const needsMending = space.hasDistinct || (space.orders.length > 0 && !kind.keepsOrders)
  const [parentCount, childCount] = [crossing?.parents ?? 1, crossing?.children ?? crossing?.parents ?? 1]

  return (breeding, litter) => {
    const { random } = breeding
    const parents: Individual<Cells>[] = []
    const children: Cells[] = []
    for (let index = 0; index < parentCount; index++) parents.push(breeding.nextParent())
    for (let index = 0; index < childCount; index++) children.push(space.copy(parents[index].genome))
    const isCrossed = crossing !== undefined && random.chance(crossingChance)
    if (isCrossed) crossing.apply(parents, children, breeding)

    for (let index = 0; index < childCount; index++) {
      const [child, parent] = [children[index], parents[index]]
      if (isCrossed && needsMending) space.mendRepeats(child, parent.genome)
      let applied = Number(isCrossed)
      for (let step = 0; step < steps.length; step++) {
        const { chance, apply } = steps[step]
        if ((chance === 1 || random.chance(chance)) && apply(child, parent, breeding)) applied |= 2 << step
      }
      if (applied > 1 && space.hasDistinct) space.mendRepeats(child, parent.genome)
      const ids = [parent.id]
      if (isCrossed) for (const { id } of parents) if (!ids.includes(id)) ids.push(id)
      // A copy has no spare room, and V8 never takes it for long-lived as it may a literal, which is then slow to collect.
      litter.push(new Individual(child, operators[applied], ids.slice()))
    }
  }
}
