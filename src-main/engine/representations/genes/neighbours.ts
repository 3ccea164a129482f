import type { Representation } from '../definition.ts'
import type { Cells, CellSpace } from './space.ts'

/**
 * A neighbour differs in one cell: by any other value where values have no order, and by a step either
 * way where they have. A permutation's neighbours have one stretch reversed, or two values swapped.
 */
export function neighbourhoodOf(space: CellSpace): Representation<Cells>['neighbourhood'] {
  const isInOrder = (cell: number): boolean => space.stretches[cell].constraint === 'order'
  const size = space.scales.reduce((total, { isOrdered, count }) => total + (isOrdered ? 2 : count - 1), 0)

  function of(genome: Cells, step: number): Cells[] {
    const neighbours: Cells[] = []
    const add = (): Cells => neighbours[neighbours.push(space.copy(genome)) - 1]
    space.scales.forEach((scale, cell) => {
      if (isInOrder(cell)) {
        for (let other = cell + 1; other < space.stretches[cell].end; other++) {
          add()
            .subarray(cell, other + 1)
            .reverse()
          if (other - cell > 2) Object.assign(add(), { [cell]: genome[other], [other]: genome[cell] })
        }
        return
      }
      const values = scale.isOrdered
        ? [-1, 1].map((side) => scale.move(genome[cell], side * step * scale.span))
        : Array.from({ length: scale.count }, (_, index) => scale.valueAt(index))
      for (const value of values.filter((other) => other !== genome[cell])) {
        const neighbour = add()
        neighbour[cell] = value
        if (space.hasDistinct) space.mendRepeats(neighbour, genome)
      }
    })
    return neighbours
  }
  return { size, of }
}
