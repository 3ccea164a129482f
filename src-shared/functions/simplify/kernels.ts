// A loop for each operation, written from its meaning, which also watches for its protected cases.
import type { Operation } from '../operations.ts'
import { MEANINGS } from '../primitives.ts'

/** What an operation can meet on a row, as bits. */
export const MET = {
  zeroDivisor: 1,
  zeroLogarithm: 2,
  zeroBase: 4,
  beyondOne: 8,
  /** An operand whose sign is dropped. */
  negative: 16,
  /** A base whose sign is kept. */
  oddPower: 32,
}
/** The cases that no absolute value can express. */
export const GUARDED = MET.zeroDivisor | MET.zeroLogarithm | MET.zeroBase | MET.beyondOne

const WATCHES: Partial<Record<Operation, string>> = {
  div: `b === 0 ? ${MET.zeroDivisor} : 0`,
  log: `a === 0 ? ${MET.zeroLogarithm} : a < 0 ? ${MET.negative} : 0`,
  sqrt: `a < 0 ? ${MET.negative} : 0`,
  pow: `a < 0 ? (Math.floor(b) !== b ? ${MET.negative} : b % 2 ? ${MET.oddPower} : 0) : a === 0 && b < 0 ? ${MET.zeroBase} : 0`,
  asin: `Math.abs(a) > 1 ? ${MET.beyondOne} : 0`,
  acos: `Math.abs(a) > 1 ? ${MET.beyondOne} : 0`,
}

/** The columns lie in `cells`, from the places given. It marks what each row met, and gives all that any did. */
type Kernel = (
  cells: Float64Array,
  marks: Uint8Array,
  count: number,
  result: number,
  first: number,
  second: number,
  third: number,
) => number

const kernels = new Map<Operation, Kernel>()

export function kernelOf(op: Operation): Kernel {
  let kernel = kernels.get(op)
  if (kernel) return kernel
  const value = op === 'square' ? 'a * a' : op === 'cube' ? 'a * a * a' : MEANINGS[op].value('a', 'b', 'c')
  kernel = new Function(
    'cells, marks, count, result, first, second, third',
    `let all = 0
    for (let row = 0; row < count; row++) {
      const a = cells[first + row], b = cells[second + row], c = cells[third + row]
      cells[result + row] = ${value}
      ${WATCHES[op] ? `const met = ${WATCHES[op]}; if (met) { all |= met; marks[row] |= met }` : ''}
    }
    return all`,
  ) as Kernel
  kernels.set(op, kernel)
  return kernel
}

const [CELLS, MARKS] = [new Float64Array(4), new Uint8Array(1)]

export function calculate(op: Operation, operands: readonly number[]): number {
  for (let place = 0; place < operands.length; place++) CELLS[place] = operands[place]
  kernelOf(op)(CELLS, MARKS, 1, 3, 0, 1, 2)
  return CELLS[3]
}
