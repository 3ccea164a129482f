import { z } from 'zod'
import { defineMutation } from './definition.ts'

export const bypassNode = defineMutation({
  name: 'bypass-node',
  summary: 'Takes a node out of the active graph: what read it reads one of its operands.',
  settings: z.object({}),
  movesNodes: true,
  apply(_settings, draft, random) {
    const { functions, stride } = draft.layout
    const arityOf = (node: number): number => functions[draft.genes[node * stride]].arity
    const node = random.pick(draft.program.nodes.filter((other) => arityOf(other) > 0))
    if (node !== undefined) draft.bypass(node, random.below(arityOf(node)))
    return node !== undefined
  },
})
