import { counted, formatCount } from '../../numbers.ts'
import type { FormulaNote } from '../simplified.ts'
import type { Graph } from './graph.ts'
import { MET } from './kernels.ts'
import type { Points } from './points.ts'
import type { Findings } from './reference.ts'
import { rounded } from './rounding.ts'

export const USUAL_DIGITS = 5

const PROTECTIONS: [number, string][] = [
  [MET.zeroDivisor, 'a division by zero counts as 1'],
  [MET.zeroLogarithm, 'the logarithm of zero counts as 0'],
  [MET.zeroBase, 'zero to a negative power counts as 1'],
  [MET.beyondOne, 'asin or acos is given a number beyond ±1, which counts as ±1'],
  [MET.negative, 'a negative base loses its sign, because its exponent is not whole'],
]

export function notesOn(
  shown: Graph,
  { byNode, byRow }: Findings,
  { count, tableRows }: Points,
): FormulaNote[] {
  const notes: FormulaNote[] = []
  for (const [bit, words] of PROTECTIONS) {
    if (!byNode.some((met) => met & bit)) continue
    const rows = byRow.reduce((total, met) => total + (met & bit ? 1 : 0), 0)
    const where = tableRows ? `On ${formatCount(rows)} of ${counted(count, 'row')}` : 'For some inputs'
    notes.push({ kind: 'protection', message: `${where}, ${words}.` })
  }
  if (
    shown.nodes.some(
      ({ op, value }) => op === 'number' && Number.isFinite(value) && rounded(value, USUAL_DIGITS) !== value,
    )
  )
    notes.push({
      kind: 'rounding',
      message: `Its constants need all the digits shown: rounded to ${USUAL_DIGITS}, they would change its values.`,
    })
  if (tableRows && count < tableRows)
    notes.push({
      kind: 'sample',
      message: `It is so large that it was checked on only ${formatCount(count)} of ${counted(tableRows, 'row')}.`,
    })
  return notes
}
