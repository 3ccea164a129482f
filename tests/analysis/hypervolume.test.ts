import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { hypervolume, isEstimated, referenceBeyond } from '#analysis/hypervolume.ts'
import { Random } from '#engine/random.ts'
import { range } from '../support/genes.ts'

/** Of the unit cells between the origin and `size` on every axis, those that some cost dominates. */
function countCells(costs, size, axes) {
  return range(size ** axes).filter((cell) =>
    costs.some((cost) => cost.every((value, axis) => value <= Math.floor(cell / size ** axis) % size)),
  ).length
}

test.each([2, 3, 4, 5])(
  'in %i objectives of mixed goals, it is the count of dominated cells',
  async (axes) => {
    const each = (arbitrary) => fc.array(arbitrary, { minLength: axes, maxLength: axes })
    const problem = [
      fc.array(each(fc.integer({ min: 0, max: 6 })), { maxLength: 12 }),
      each(fc.constantFrom(1, -1)),
    ]
    await fc.assert(
      fc.asyncProperty(...problem, async (costs, signs) => {
        const valuesOf = (cost) => cost.map((value, axis) => signs[axis] * value + 10 * axis)
        expect(hypervolume(costs.map(valuesOf), valuesOf(signs.map(() => 5)), signs)).toBe(
          countCells(costs, 5, axes),
        )
      }),
      { numRuns: 50 },
    )
  },
)

// The last front is of thin boxes, which fill little of the box around them.
test.each([
  [5, 7, 400, 15],
  [6, 5, 150, 12],
  [7, 4, 100, 10],
  [7, 4, 60, 17],
])('in %i objectives, the estimate for a large front is within 1.5%', (axes, size, count, total) => {
  const random = new Random(axes)
  // Costs of one sum do not dominate each other.
  const costs = range(count * 200)
    .map(() => range(axes).map(() => random.below(size)))
    .filter((cost) => cost.reduce((sum, value) => sum + value) === total)
    .slice(0, count)
  const estimate = hypervolume(costs, range(axes).fill(size), range(axes).fill(1))
  expect(isEstimated(costs.length, axes)).toBe(true)
  expect(Math.abs(estimate / countCells(costs, size, axes) - 1)).toBeLessThan(0.015)
})

test('the default reference lies beyond every finite point, and an infinite point adds nothing', () => {
  const points = [
    [0, 30, 7],
    [10, 50, 7],
    [-Infinity, 40, 7],
  ]
  const signs = [1, -1, 1]
  expect(referenceBeyond(points, signs)).toEqual([11, 28, 8])
  expect(hypervolume(points, [11, 28, 8], signs)).toBe(11 * 2 + 22 - 2)
})
