import type { LibraryOperator, Mutation } from './definition.ts'

export const replaceNode: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'replace-node',
  summary: 'Swaps a node of a pool or an alternative for a new draw.',
  weight: 2,
  apply(draft) {
    const node = draft.random.pick(
      draft.layout.nodes.filter(({ parent }) => parent?.section.kind !== 'sequence'),
    )
    return node !== undefined && draft.replace(node, () => true)
  },
}
