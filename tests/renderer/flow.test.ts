import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { layOutFlow } from '#renderer/features/individual/graph/flowLayout.ts'

const COUNT = 12
const boxes = Array.from({ length: COUNT }, (_, box) => ({
  width: 30 + 7 * (box % 4),
  height: 30 + 9 * (box % 3),
}))
const pairs = fc.array(fc.tuple(fc.nat(COUNT - 1), fc.nat(COUNT - 1)), { maxLength: 30 })

test('values flow to the right, and no boxes overlap, even with loops', async () => {
  await fc.assert(
    fc.asyncProperty(pairs, fc.boolean(), async (all, hasLoops) => {
      const links = all
        .filter(([from, to]) => hasLoops || from < to)
        .map(([from, to]) => ({ from, to, port: 0 }))
      const { positions, routes } = layOutFlow(boxes, links)
      expect(routes.flat().every(({ x, y }) => Number.isFinite(x + y))).toBe(true)
      if (!hasLoops) expect(routes.filter((route) => route[0].x >= route.at(-1).x)).toEqual([])
      const overlap = (one, other) =>
        2 * Math.abs(positions[one].x - positions[other].x) < boxes[one].width + boxes[other].width &&
        2 * Math.abs(positions[one].y - positions[other].y) < boxes[one].height + boxes[other].height
      expect(boxes.some((_, one) => boxes.slice(0, one).some((_, other) => overlap(one, other)))).toBe(false)
    }),
  )
})

test('operands lie in the order of their ports', () => {
  const { positions } = layOutFlow(boxes.slice(0, 3), [
    { from: 1, to: 2, port: -8 },
    { from: 0, to: 2, port: 8 },
  ])
  expect(positions[1].y).toBeLessThan(positions[0].y)
})
