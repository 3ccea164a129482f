// Changes that a user asks for, rather than an operator.
import type { Change } from '#shared/subjects/lineage.ts'
import { InputError } from '#shared/problems.ts'
import type { Scale } from '../../parameters/scale.ts'
import type { Knocked } from '../definition.ts'
import type { Gene } from './gene.ts'
import type { Cells, CellSpace } from './space.ts'
import { numbersFromText } from './values.ts'

/** Beyond this many values, whole genes are reset rather than each value. */
const MOST_SINGLE_RESETS = 2000

/** Where values may not repeat, taking another's value is a swap with it. */
function setValue(gene: Gene, cells: Cells, slot: number, number: number): void {
  const numbers = Array.from(gene.numbersIn(cells))
  if (gene.constraint && numbers.includes(number)) numbers[numbers.indexOf(number)] = numbers[slot]
  numbers[slot] = number
  gene.write(numbers, cells)
}

export function editCells(
  genes: readonly Gene[],
  space: CellSpace,
  genome: Cells,
  changes: readonly Change[],
): Cells {
  const cells = space.copy(genome)
  for (const { part, slot = -1, value } of changes) {
    const scale = genes[part]?.valueScales[slot]
    if (!scale) throw new InputError('There is no such value to change.')
    setValue(
      genes[part],
      cells,
      slot,
      numbersFromText({ scales: [scale], labels: genes[part].labels, shape: 'single' }, value)[0],
    )
  }
  return cells
}

/** The middle of a range, or the first of a list; for a value that is there already, the other end. */
function resetOf(value: number, scale: Scale): number {
  const neutral = scale.isOrdered ? scale.atShare(0.5) : scale.min
  return value !== neutral ? neutral : value === scale.min ? scale.max : scale.min
}

export function* resetValues(
  genes: readonly Gene[],
  space: CellSpace,
  genome: Cells,
): Iterable<Knocked<Cells>> {
  const isOneByOne = genes.reduce((total, gene) => total + gene.valueScales.length, 0) <= MOST_SINGLE_RESETS
  for (const [part, gene] of genes.entries()) {
    const numbers = Array.from(gene.numbersIn(genome))
    const resets = numbers.map((value, slot) =>
      gene.constraint ? numbers[(slot + 1) % numbers.length] : resetOf(value, gene.valueScales[slot]),
    )
    const action = gene.constraint ? 'swapped with the next' : 'reset'
    const made = (change: (cells: Cells) => void): Cells => {
      const cells = space.copy(genome)
      change(cells)
      return cells
    }
    if (!isOneByOne) yield { part, action, genome: made((cells) => gene.write(resets, cells)) }
    else
      for (const [slot, reset] of resets.entries())
        if (reset !== numbers[slot])
          yield { part, slot, action, genome: made((cells) => setValue(gene, cells, slot, reset)) }
  }
}
