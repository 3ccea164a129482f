// Changes made by hand, in their order. Parts and slots are those of the genome's view; a new node takes the next part.
import { parseNumber } from '#shared/formula/helpers.ts'
import { ACTIVATIONS, type Activation } from '#shared/functions/activations.ts'
import type { Change } from '#shared/subjects/lineage.ts'
import { InputError, suggest } from '#shared/problems.ts'
import { Counters } from '../../counters.ts'
import type { Knocked } from '../definition.ts'
import { placeOf } from './circuit.ts'
import { Draft } from './draft.ts'
import type { Frame, NeatGenome } from './genome.ts'
import { Innovations } from './innovations.ts'
import { namer } from './print.ts'
import { idsOf } from './view.ts'

/** A new node always takes the next id, even if the node that once split the same connection has just been removed. */
class HandInnovations extends Innovations {
  override node(split: number): number {
    return super.node(split, () => true)
  }
}

export function editGenome(frame: Frame, genome: NeatGenome, changes: readonly Change[]): NeatGenome {
  const draft = new Draft(frame, genome)
  const innovations = new HandInnovations(frame, new Counters(), [genome])
  const [ids, nameOf] = [idsOf(frame, genome.shape), namer(frame)]
  const idAt = (part: number): number => {
    if (part >= ids.length || !draft.hasNode(ids[part]))
      throw new InputError('A change names a node that is not there.')
    return ids[part]
  }
  const numberIn = (text: string): number => {
    const number = parseNumber(text)
    if (Math.abs(number) <= frame.weightLimit) return number
    throw new InputError(
      `"${text.trim()}" is not a number from -${frame.weightLimit} to ${frame.weightLimit}.`,
    )
  }

  function changeLink(
    from: number,
    to: number,
    action: NonNullable<Change['link']>['action'],
    value: string,
  ): void {
    const place = draft.findLink(from, to)
    if (action === 'connect' && place < 0) {
      const isRecurrent = draft.wouldLoop(from, to)
      if (isRecurrent && !frame.recurrent)
        throw new InputError(
          `A connection from ${nameOf(from)} would lead backwards, and the project is not recurrent.`,
        )
      draft.connect(from, to, numberIn(value), isRecurrent, innovations)
    } else if (place < 0) throw new InputError(`It has no connection from ${nameOf(from)}.`)
    else if (action === 'connect') draft.weights[place] = numberIn(value)
    else if (action === 'toggle') draft.setEnabled(place, !draft.links[place].isEnabled)
    else {
      draft.split(place, innovations)
      ids.push(draft.neurons.find(({ id }) => !ids.includes(id))?.id as number)
    }
  }

  function change(id: number, { slot, value, link }: Change): void {
    const place = placeOf(draft.neurons, id)
    if (id < frame.sensors) throw new InputError('An input takes no connections, and stays as it is.')
    if (link) return changeLink(idAt(link.from), id, link.action, value)
    if (slot === undefined) {
      if (id < frame.firstHidden) throw new InputError('An output cannot be removed.')
      draft.removeNode(id)
    } else if (slot === 0) {
      const activation = ACTIVATIONS.indexOf(value.trim() as Activation)
      if (activation < 0)
        throw new InputError(`There is no activation "${value}".${suggest(value, ACTIVATIONS)}`)
      draft.setActivation(place, activation)
    } else if (slot === 1) draft.biases[place] = numberIn(value)
    else {
      const source = genome.shape.links.filter(({ to }) => to === id).at(slot - 2)
      if (!source) throw new InputError('It has no such value.')
      changeLink(source.from, id, 'connect', value)
    }
  }

  for (const one of changes) {
    const id = idAt(one.part)
    try {
      change(id, one)
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${nameOf(id)}: ${error.message}`) : error
    }
  }
  return draft.finish()
}

/** Each hidden node and each connection that bears on an output. */
export function* knockOutGenes(frame: Frame, genome: NeatGenome): Iterable<Knocked<NeatGenome>> {
  const { neurons, links, circuit } = genome.shape
  const changed = (change: (draft: Draft) => void): NeatGenome => {
    const draft = new Draft(frame, genome)
    change(draft)
    return draft.finish()
  }
  for (const [step, place] of circuit.order.entries()) {
    const [{ id }, part] = [neurons[place], frame.sensors + place]
    if (id >= frame.firstHidden)
      yield { part, action: 'removed', genome: changed((draft) => draft.removeNode(id)) }
    const incoming = [...links.keys()].filter((link) => links[link].to === id)
    for (const link of circuit.links.slice(circuit.ends[step - 1] ?? 0, circuit.ends[step]))
      yield {
        part,
        slot: 2 + incoming.indexOf(link),
        action: 'disabled',
        genome: changed((draft) => draft.setEnabled(link, false)),
      }
  }
}
