import type { LibraryOperator, Mutation } from './definition.ts'

export const regrowSection: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'regrow-section',
  summary: 'Draws one instance of a section afresh.',
  weight: 0.5,
  apply(draft) {
    const { frames } = draft.layout
    const frame = draft.random.pick(frames.slice(1)) ?? draft.root
    // In a pool, another section may take the place; elsewhere the frame above is regrown for that.
    if (frame.parent?.section.kind === 'pool' && draft.replace(frame, () => true)) return true
    draft.regrow(frame)
    return true
  },
}
