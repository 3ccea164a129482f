import { z } from 'zod'
import { defineMutation } from './definition.ts'
import { drawNode, makeRoom } from './room.ts'

export const insertNode = defineMutation({
  name: 'insert-node',
  summary:
    'Splices a new node into a link of the active graph, and half the time gives it another as an operand.',
  settings: z.object({}),
  movesNodes: true,
  apply(_settings, draft, random) {
    const { functions, stride, inputCount } = draft.layout
    const room = makeRoom(draft, random.pick(draft.links()) as number, 2, random)
    if (!room) return false
    const { grid, link, first: side } = room
    const node = side + 1
    if (!drawNode(draft, grid, node, (arity) => arity > 0, random)) return false
    const { arity } = functions[draft.genes[node * stride]]
    const through = random.below(arity)
    draft.set(node * stride + 1 + through, draft.genes[link])
    if (arity > 1 && random.chance(0.5)) {
      const isNumber = random.chance(0.5) && drawNode(draft, grid, side, (operands) => operands === 0, random)
      if (!isNumber) drawNode(draft, grid, side, () => true, random)
      draft.set(node * stride + 1 + random.other(arity, through), inputCount + side)
    }
    draft.set(link, inputCount + node)
    return true
  },
})
