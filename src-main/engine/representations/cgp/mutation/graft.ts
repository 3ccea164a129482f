import { z } from 'zod'
import { Draft } from '../draft.ts'
import { defineMutation } from './definition.ts'
import { drawNode, makeRoom } from './room.ts'

/** The chance that the copy is joined to what the link read, rather than put in its place. */
const JOINING = 0.3

export const graft = defineMutation({
  name: 'graft',
  summary: "Crossover: copies a part of a second parent's active graph into a link, with its tuned values.",
  settings: z.object({}),
  movesNodes: true,
  apply(_settings, draft, random, mate) {
    const { layout } = draft
    const { functions, stride, inputCount } = layout
    const link = random.pick(draft.links()) as number
    const { first, end } = layout.gridOf(link)
    const donor = new Draft(layout, mate())
    const root = random.pick(donor.program.nodes.filter((node) => node >= first && node < end))
    if (root === undefined) return false
    const operandsOf = (node: number): number[] =>
      donor.genes.slice(node * stride + 1, node * stride + 1 + functions[donor.genes[node * stride]].arity)
    const reached = new Set([root])
    for (const node of reached)
      for (const operand of operandsOf(node)) if (operand >= inputCount) reached.add(operand - inputCount)
    const part = [...reached].sort((a, b) => a - b)
    const isJoined = random.chance(JOINING)
    const room = makeRoom(draft, link, part.length + Number(isJoined), random)
    if (!room) return false

    part.forEach((node, index) => {
      const copy = room.first + index
      draft.set(copy * stride, donor.genes[node * stride])
      draft.held[copy] = donor.held[node]
      operandsOf(node).forEach((operand, place) =>
        draft.set(
          copy * stride + 1 + place,
          operand < inputCount ? operand : inputCount + room.first + part.indexOf(operand - inputCount),
        ),
      )
    })
    let top = room.first + part.length - 1
    if (isJoined && drawNode(draft, room.grid, top + 1, (arity) => arity === 2, random)) {
      const side = random.below(2)
      draft.set((top + 1) * stride + 1 + side, inputCount + top)
      draft.set((top + 1) * stride + 2 - side, draft.genes[room.link])
      top++
    }
    draft.set(room.link, inputCount + top)
    return true
  },
})
