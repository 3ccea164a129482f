import { z } from 'zod'
import type { Problems } from '#shared/problems.ts'
import { share } from '#shared/project/schema.ts'
import type { Additions } from '../../additions.ts'
import { Individual } from '../../individual.ts'
import { repeats } from '../../parameters/steps.ts'
import { times } from '../../selection/definition.ts'
import type { Breeding, Variation } from '../definition.ts'
import { finish } from './breed.ts'
import { Draft } from './draft.ts'
import type { LibraryGenome } from './genome.ts'
import type { Library } from './model.ts'
import type { Alteration, LibraryOperator, Mutation } from './operators/definition.ts'
import { libraryOperators } from './operators/index.ts'

const MOST_REPEATS = 200

export function variationSchemaWith(added: Additions) {
  const operators = [...libraryOperators, ...added.libraryOperators]
  const weights = operators.map(
    ({ name, summary }) => [name, z.number().min(0).optional().describe(summary)] as const,
  )
  return z.object({
    adapt: z
      .boolean()
      .default(true)
      .describe("Learns from each generation: the operators' chances, sigma, and the tournament's size."),
    inertia: share.default(0.9).describe('How much of its old value an adapting setting keeps at each step.'),
    sigma: z
      .number()
      .min(0)
      .max(0.99)
      .default(0.9)
      .describe('The chance that a mutation is applied once more. With adapt, where that starts.'),
    strength: share.default(0.5).describe('How far a changed parameter moves: 0 not at all, 1 anywhere.'),
    operators: z
      .strictObject(Object.fromEntries(weights))
      .default(
        Object.fromEntries(
          operators.filter(({ weight }) => weight > 0).map(({ name, weight }) => [name, weight]),
        ),
      )
      .describe('The operators to use, each with its relative chance before anything is learnt.'),
    differential: z
      .strictObject({
        weight: z.number().positive().max(2).default(0.6).describe('The factor on the difference.'),
        crossoverRate: share.default(0.9).describe('The chance that a real changes.'),
      })
      .prefault({})
      .describe('For the differential operators.'),
  })
}
export type VariationSettings = z.output<ReturnType<typeof variationSchemaWith>>

/** Gives how many times it applied. */
function mutate(operator: Mutation, draft: Draft, strength: number, count: number): number {
  const { hasCalls, hasInstanceRefs } = draft.library
  const staysWhole = operator.keepsShape && strength < 1 && !hasCalls && !hasInstanceRefs
  let done = 0
  while (done < count && (done === 0 || staysWhole || draft.repair()) && operator.apply(draft, strength))
    done++
  return done
}

function alter({ layout: { nodes } }: Draft, alterations: readonly Alteration[]): boolean {
  for (const { position, slot, value } of alterations)
    nodes[position].values[slot] =
      nodes[position].macro.slots[slot].kind === 'local' ? { target: nodes[value as number] } : value
  return alterations.length > 0
}

function breed(
  library: Library,
  operator: LibraryOperator,
  settings: VariationSettings,
  breeding: Breeding<LibraryGenome>,
  litter: Individual<LibraryGenome>[],
): void {
  const { nextParent, population, random, tuning } = breeding
  const parents = [nextParent()]
  const [{ genome: first }] = parents
  /** Only a valid child that is unlike its parents is born. */
  const bear = (edit: (draft: Draft) => boolean): Individual | undefined => {
    const attempt = finish(library, () => {
      const draft = new Draft(library, first.copy(), random)
      return edit(draft) ? draft : undefined
    })
    if (attempt?.shortfall.total !== 0 || parents.some(({ genome }) => genome.equals(attempt.genome)))
      return undefined
    const ids = operator.name === 'randomize' ? [] : [...new Set(parents.map(({ id }) => id))]
    return litter[litter.push(new Individual(attempt.genome, operator.name, ids)) - 1]
  }

  if (operator.kind === 'crossover') {
    parents.push(nextParent())
    bear((draft) => operator.apply(draft, parents[1].genome.copy()))
  } else if (operator.kind === 'brood') {
    // Donors only lend a direction, so they are drawn evenly, and a child has one parent.
    const donors = times(
      operator.donors,
      () => (random.pick(population) as Individual<LibraryGenome>).genome.layout,
    )
    for (const alterations of operator.propose(
      first.layout,
      donors,
      { ...settings.differential, strength: settings.strength },
      random,
    ))
      bear((draft) => alter(draft, alterations))
  } else {
    let count = operator.repeats === false ? 1 : repeats(tuning.sigmaOf(operator.name), MOST_REPEATS, random)
    const child = bear((draft) => (count = mutate(operator, draft, settings.strength, count)) > 0)
    if (child && operator.repeats !== false) tuning.noteRepeats(child, count)
  }
}

/** Each child comes from one operator, so that its lineage says what happened. */
export function libraryVariation(
  library: Library,
  settings: VariationSettings,
  problems: Problems,
  added: Additions,
): Variation<LibraryGenome> {
  const wanted = [...libraryOperators, ...added.libraryOperators]
    .map((operator) => ({ ...operator, weight: settings.operators[operator.name] ?? 0 }))
    .filter(({ weight }) => weight > 0)
  const arms = wanted.filter((operator) => operator.suits?.(library) ?? true)
  if (wanted.length === 0)
    problems.error(['search', 'operators'], 'Give at least one operator a weight above 0.')
  else if (arms.length === 0)
    problems.warn(['search', 'operators'], 'None of these operators applies to this library.')
  return (breeding, litter) => {
    const operator = breeding.tuning.choose(arms, breeding.random)
    if (operator) breed(library, operator, settings, breeding, litter)
  }
}
