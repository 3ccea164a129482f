// A plug-in works on plain copies of genomes, since a typed array would quietly wrap a number that does not fit.
import { z } from 'zod'
import { defineCrossover, type Crossover } from '#engine/representations/genes/crossover/definition.ts'
import { defineMutation, type Mutation } from '#engine/representations/genes/mutation/definition.ts'
import type { Cells, CellSpace } from '#engine/representations/genes/space.ts'
import type * as Api from 'cultivar/plugin'
import { BreedingView, memberOf } from '../members.ts'
import { shown, type Site } from '../site.ts'
import { A_FUNCTION, headOf, isFunction, resultOf, type Checked } from './kind.ts'

const crossingSchema = z.object({ parents: z.int().min(2).max(100), apply: z.custom(isFunction, A_FUNCTION) })

function cellsOf({ groups }: CellSpace): Api.Cell[] {
  return groups.flatMap(({ name: gene, labels, scales }) => {
    const values = labels && Object.freeze([...labels])
    return scales.map((scale): Api.Cell => {
      const { min, max, step } = scale
      return { gene, values, min, max, step, snap: (number) => scale.snap(number) }
    })
  })
}

function copyOf(cells: Cells): number[] {
  const numbers: number[] = []
  for (let cell = 0; cell < cells.length; cell++) numbers.push(cells[cell])
  return numbers
}

/** Says whether anything changed. */
function takeBack(
  numbers: readonly number[],
  child: Cells,
  { length, scales, groups }: CellSpace,
  site: Site,
): boolean {
  if (numbers.length !== length)
    throw site.fault(`left a child with ${numbers.length} numbers, not ${length}.`)
  let isChanged = false
  for (let cell = 0; cell < length; cell++) {
    const number = numbers[cell]
    if (number === child[cell]) continue
    if (typeof number !== 'number' || scales[cell].snap(number) !== number) {
      const { min, max, step } = scales[cell]
      const gene = groups.find(({ end }) => cell < end)?.name
      throw site.fault(
        `put ${shown(number)} in cell ${cell}, of the gene "${gene}", which holds ${min} to ${max}${step ? ` in steps of ${step}` : ''}. A cell's snap gives the nearest that is allowed.`,
      )
    }
    // Adding 0 makes 0 of -0, which would pass for another design.
    child[cell] = number + 0
    isChanged = true
  }
  return isChanged
}

export function mutationOf(own: Checked<Api.Mutation<z.ZodObject>>, site: Site): Mutation {
  return defineMutation({
    ...headOf(own),
    prepare(settings, space) {
      const mutate = site.call(() => own.prepare(settings, cellsOf(space)))
      if (!isFunction(mutate)) throw site.fault(`must prepare a function, but gave ${shown(mutate)}.`)
      const orders = space.groups.filter(({ constraint }) => constraint === 'order')
      return (child, parent, breeding) => {
        const numbers = copyOf(child)
        site.call(() => mutate(numbers, memberOf(parent), new BreedingView(breeding)))
        if (!takeBack(numbers, child, space, site)) return false
        const broken = orders.find(({ start, end }) => new Set(child.subarray(start, end)).size < end - start)
        if (broken) throw site.fault(`put a value twice in the permutation "${broken.name}".`)
        return true
      }
    },
  })
}

export function crossoverOf(own: Checked<Api.Crossover<z.ZodObject>>, site: Site): Crossover {
  return defineCrossover({
    ...headOf(own),
    prepare(settings, space) {
      const crossing = site.call(() => own.prepare(settings, cellsOf(space)))
      return {
        parents: resultOf(site, crossingSchema, () => crossing).parents,
        apply(parents, children, breeding) {
          const copies = Object.freeze(children.map(copyOf))
          site.call(() => crossing.apply(parents.map(memberOf), copies, new BreedingView(breeding)))
          children.forEach((child, index) => takeBack(copies[index], child, space, site))
        },
      }
    },
  })
}
