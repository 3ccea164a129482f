// What the screen on show offers to the command palette.
import { onScopeDispose, shallowReactive, type Component } from 'vue'

export interface Command {
  label: string
  act(): unknown
  icon?: Component
  /** Shown after the label. */
  detail?: string
  /** Further words to find it by. */
  words?: string
  keys?: string
  /** Why it cannot be done just now. */
  obstacle?: string
}

type Kind = 'actions' | 'tabs'
type Offer = () => (Command | false)[]

const offers = shallowReactive(new Map<Offer, Kind>())

/** For as long as the calling component lives. */
export function offerCommands(offer: Offer, kind: Kind = 'actions'): void {
  offers.set(offer, kind)
  onScopeDispose(() => offers.delete(offer))
}

export const offeredCommands = (wanted: Kind): Command[] =>
  [...offers].flatMap(([offer, kind]) => (kind === wanted ? offer().filter((one) => one !== false) : []))
