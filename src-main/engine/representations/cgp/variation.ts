import { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import type { Additions } from '../../additions.ts'
import { Individual } from '../../individual.ts'
import { named, oneOf } from '../../kinds.ts'
import { localSearchSchema } from '../../localSearch/index.ts'
import type { Variation } from '../definition.ts'
import { Draft } from './draft.ts'
import type { CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'
import { graphMutations } from './mutation/index.ts'
import { reorder } from './reorder.ts'

export function variationSchemaWith(added: Additions) {
  const graphMutationSchema = oneOf('kind', [...graphMutations, ...added.graphMutations], {
    weight: z
      .number()
      .positive()
      .max(1e6)
      .default(1)
      .describe('Its share of the children, beside the others in a list.'),
  })
  return z.object({
    mutation: z
      .union([graphMutationSchema, z.array(graphMutationSchema).min(1).max(8)])
      .describe('One mutation, or a list from which each child draws one.'),
    reorder: share
      .default(0)
      .describe(
        "The chance that a child's nodes are first shuffled, which changes nothing that it computes.",
      ),
    localSearch: localSearchSchema.describe('How the adjustable parameters of each new graph are tuned.'),
  })
}
export type VariationSettings = z.output<ReturnType<typeof variationSchemaWith>>

const NOT_FREE = 'moves nodes, so it needs one row and no limit on levels back.'

export function cgpVariation(
  layout: Layout,
  settings: VariationSettings,
  problems: Problems,
  added: Additions,
): Variation<CgpGenome> {
  const arms = [settings.mutation].flat().map((choice, index) => {
    const kind = named([...graphMutations, ...added.graphMutations], choice.kind)
    if (kind.movesNodes && !layout.isFree)
      problems.error(
        Array.isArray(settings.mutation) ? ['search', 'mutation', index] : ['search', 'mutation'],
        `"${kind.name}" ${NOT_FREE}`,
      )
    return { kind, choice, weight: choice.weight as number }
  })
  if (settings.reorder > 0 && !layout.isFree) problems.error(['search', 'reorder'], `Reordering ${NOT_FREE}`)

  return ({ nextParent, random }, litter) => {
    const parent = nextParent()
    const { kind, choice } = (arms.length > 1 && random.pickWeighted(arms)) || arms[0]
    const draft = new Draft(layout, parent.genome)
    const isReordered = settings.reorder > 0 && random.chance(settings.reorder)
    if (isReordered) reorder(draft, random)
    let parents = [parent.id]
    const mate = (): CgpGenome => {
      const { id, genome } = nextParent()
      if (id !== parent.id) parents = [parent.id, id]
      return genome
    }
    if (kind.apply(choice, draft, random, mate))
      litter.push(
        new Individual(draft.finish(random), isReordered ? `reorder+${kind.name}` : kind.name, parents),
      )
  }
}
