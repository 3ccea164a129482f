import { z } from 'zod'
import { share } from '#shared/project/schema.ts'
import { Individual } from '../../individual.ts'
import type { Breeding, Variation } from '../definition.ts'
import { operatorNames } from '../operatorNames.ts'
import { cross } from './alignment.ts'
import { Draft } from './draft.ts'
import type { Frame, NeatGenome } from './genome.ts'
import { Innovations } from './innovations.ts'
import { perturb, STRUCTURAL, type Mutating } from './mutations.ts'

export const variationSchema = z.object({
  crossoverRate: share.default(0.75).describe('The share of children that have two parents.'),
  averaging: share
    .default(0.4)
    .describe("The share of those that take the mean of matching genes, rather than either parent's."),
  ties: z
    .enum(['smaller', 'random'])
    .default('smaller')
    .describe(
      'Unmatched genes come from the fitter parent. Of equals, from the smaller, or from both at random as in the paper.',
    ),
  stayDisabled: share
    .default(0.75)
    .describe('The chance that a gene is disabled if either parent has it so.'),
  mutateWeights: share.default(0.8).describe("The chance that all of a child's weights are mutated."),
  mutateBiases: share.default(0.15).describe("The same for its nodes' biases."),
  power: z.number().positive().max(1e12).default(2).describe('The largest step of such a mutation.'),
  replace: share
    .default(0.05)
    .describe('The chance for each value that it is drawn afresh, within ± the power, rather than nudged.'),
  addNode: share.default(0.03).describe('The chance that a connection is split by a new node.'),
  addConnection: share.default(0.3).describe('The chance that two nodes are joined.'),
  removeConnection: share
    .default(0.3)
    .describe('The chance that a connection is deleted, with any node that only it read.'),
  toggle: share.default(0.01).describe('The chance that a connection is disabled, or enabled again.'),
  changeActivation: share
    .default(0.05)
    .describe('The chance that a hidden node takes another of the activations.'),
})

const OPERATORS = operatorNames(['crossover', 'weights', 'biases', ...STRUCTURAL.map(({ name }) => name)])

export function neatVariation(
  frame: Frame,
  settings: z.output<typeof variationSchema>,
): Variation<NeatGenome> {
  const { crossoverRate, averaging, ties, stayDisabled, mutateWeights, mutateBiases, power, replace } =
    settings
  const chances = STRUCTURAL.map(({ setting }) => settings[setting])
  /** That of the generation being bred, which its population stands for. */
  let present: (Mutating & { population: unknown }) | undefined

  function mutatingFor({ population, counters, random }: Breeding<NeatGenome>): Mutating {
    let numbering: Innovations | undefined
    const living = (): NeatGenome[] => population.map(({ genome }) => genome)
    const innovations = (): Innovations => (numbering ??= new Innovations(frame, counters, living()))
    present = { population, random, power, innovations }
    return present
  }

  return (breeding, litter) => {
    const { random, ranking } = breeding
    let parent = breeding.nextParent()
    let mate = random.chance(crossoverRate) ? breeding.nextParent() : parent
    const order = mate === parent ? 0 : ranking.compare(parent, mate)
    const isEven = order === 0 && ties === 'random'
    if ((order || parent.genome.weights.length - mate.genome.weights.length) > 0)
      [parent, mate] = [mate, parent]
    const draft = new Draft(frame, parent.genome)
    let applied = 0
    if (mate !== parent) {
      cross(draft, { mate: mate.genome, isEven, isAveraged: random.chance(averaging), stayDisabled }, random)
      applied = 1
    }
    if (random.chance(mutateWeights) && perturb(draft.weights, power, replace, frame.weightLimit, random))
      applied |= 2
    if (random.chance(mutateBiases) && perturb(draft.biases, power, replace, frame.weightLimit, random))
      applied |= 4
    for (let step = 0; step < chances.length; step++) {
      if (!random.chance(chances[step])) continue
      if (
        STRUCTURAL[step].apply(
          draft,
          present?.population === breeding.population ? present : mutatingFor(breeding),
        )
      )
        applied |= 8 << step
    }
    const parents = mate === parent ? [parent.id] : [parent.id, mate.id]
    // A copy, which V8 never takes for long-lived as it may a literal.
    litter.push(new Individual(draft.finish(), OPERATORS[applied], parents.slice()))
  }
}
