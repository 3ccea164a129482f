import type { LibraryOperator, Mutation } from './definition.ts'

export const randomize: LibraryOperator<Mutation> = {
  kind: 'mutation',
  name: 'randomize',
  summary: 'Draws a whole individual afresh.',
  weight: 0.1,
  repeats: false,
  apply(draft) {
    draft.regrow(draft.root)
    return true
  },
}
