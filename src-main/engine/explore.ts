/** The finished states that a depth-first search meets, lazily and with no recursion. */
export function* explore<State>(
  start: State,
  successors: (state: State) => Iterator<State>,
  isFinished: (state: State) => boolean,
): Generator<State> {
  const stack: Iterator<State>[] = [[start].values()]
  while (stack.length > 0) {
    const { done, value } = stack[stack.length - 1].next()
    if (done) stack.pop()
    else if (isFinished(value)) yield value
    else stack.push(successors(value))
  }
}

/** A list that shares its tail, so that a search can extend it at no cost. The newest item is first. */
export type Trail<Item> = { item: Item; earlier: Trail<Item> } | undefined

/** Oldest first. */
export function itemsOf<Item>(trail: Trail<Item>): Item[] {
  const items: Item[] = []
  for (let link = trail; link; link = link.earlier) items.push(link.item)
  return items.reverse()
}
