import type { Individual } from '../individual.ts'
import { named, oneOf, type Choice } from '../kinds.ts'
import type { Selection, Selector } from './definition.ts'
import { tournament } from './tournament.ts'

export const selectors: readonly Selector[] = [tournament]

export const selectionSchema = oneOf('kind', selectors)

/** An endless supply of parents, selected `batch` at a time. */
export function parentSupply(choice: Choice<'kind'>, batch: number, from: Selection): () => Individual {
  const selector = named(selectors, choice.kind)
  let waiting: Individual[] = []
  return () => {
    if (waiting.length === 0) waiting = selector.select(choice, batch, from)
    return waiting.pop() as Individual
  }
}
