import type { Random } from '../../random.ts'
import type { Draft } from './draft.ts'
import type { Innovations } from './innovations.ts'

/** A network that is nearly full has few places left for a link. */
const TRIES = 20

export interface Mutating {
  random: Random
  /** The largest step of a weight or a bias, and the range of a new one. */
  power: number
  innovations(): Innovations
}

/** False if it does not apply. */
type Mutation = (draft: Draft, mutating: Mutating) => boolean

export const drawWeight = (random: Random, power: number): number => (2 * random.share() - 1) * power

export const limited = (value: number, limit: number): number =>
  value > limit ? limit : value < -limit ? -limit : value

/** Nudges every value, or with the chance `replace` draws it afresh. */
export function perturb(
  values: number[],
  power: number,
  replace: number,
  limit: number,
  random: Random,
): boolean {
  for (let place = 0; place < values.length; place++) {
    const share = random.share()
    // One draw settles both, since what is left of it is still uniform.
    const isNew = share < replace
    const step = (2 * (isNew ? share / replace : (share - replace) / (1 - replace)) - 1) * power
    values[place] = limited(isNew ? step : values[place] + step, limit)
  }
  return values.length > 0
}

const addNode: Mutation = (draft, { random, innovations }) => {
  const place = random.pick([...draft.links.keys()].filter((link) => draft.links[link].isEnabled))
  if (place !== undefined) draft.split(place, innovations())
  return place !== undefined
}

const addConnection: Mutation = (draft, { random, power, innovations }) => {
  const { neurons, frame } = draft
  for (let tries = 0; tries < TRIES; tries++) {
    const source = random.below(frame.sensors + neurons.length)
    const from = source < frame.sensors ? source : neurons[source - frame.sensors].id
    const to = neurons[random.below(neurons.length)].id
    if (draft.findLink(from, to) >= 0) continue
    const isRecurrent = draft.wouldLoop(from, to)
    if (isRecurrent && !frame.recurrent) continue
    draft.connect(from, to, limited(drawWeight(random, power), frame.weightLimit), isRecurrent, innovations())
    return true
  }
  return false
}

const removeConnection: Mutation = (draft, { random }) => {
  if (draft.links.length === 0) return false
  draft.removeLink(random.below(draft.links.length))
  draft.removeUnread()
  return true
}

const toggle: Mutation = (draft, { random }) => {
  if (draft.links.length === 0) return false
  const place = random.below(draft.links.length)
  draft.setEnabled(place, !draft.links[place].isEnabled)
  return true
}

const changeActivation: Mutation = (draft, { random }) => {
  const { activations, ports } = draft.frame
  if (draft.neurons.length === ports.outputs.length) return false
  const place = random.between(ports.outputs.length, draft.neurons.length - 1)
  const other = random.pick(
    activations.filter((activation) => activation !== draft.neurons[place].activation),
  )
  if (other !== undefined) draft.setActivation(place, other)
  return other !== undefined
}

/** Each with the setting that gives its chance. */
export const STRUCTURAL = [
  { name: 'add-node', setting: 'addNode', apply: addNode },
  { name: 'add-connection', setting: 'addConnection', apply: addConnection },
  { name: 'remove-connection', setting: 'removeConnection', apply: removeConnection },
  { name: 'toggle', setting: 'toggle', apply: toggle },
  { name: 'activation', setting: 'changeActivation', apply: changeActivation },
] as const
