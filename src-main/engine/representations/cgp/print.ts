// The active graph as text: a line for each node that is read more than once, and then one for each output.
import { quoteName } from '#shared/formula/tokens.ts'
import { freePrefix } from '../ports.ts'
import { outputSlotsOf, stepsOf, type CgpGenome, type StepAt } from './genome.ts'
import type { Layout } from './layout.ts'

type Span = [start: number, end: number]
/** Text as it stands, or the slot whose text goes there. */
type Piece = string | number

const [SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4]

/** How each operator is written, how tightly it binds, and how tightly its operands must. */
const OPERATORS: Partial<Record<string, { around: string[]; level: number; needs: number[] }>> = {
  add: { around: ['', ' + ', ''], level: SUM, needs: [SUM, PRODUCT] },
  sub: { around: ['', ' - ', ''], level: SUM, needs: [SUM, PRODUCT] },
  mul: { around: ['', ' * ', ''], level: PRODUCT, needs: [PRODUCT, POWER] },
  div: { around: ['', ' / ', ''], level: PRODUCT, needs: [PRODUCT, POWER] },
  pow: { around: ['', '^', ''], level: POWER, needs: [ATOM, ATOM] },
  neg: { around: ['-', ''], level: SUM, needs: [POWER] },
  inverse: { around: ['1 / ', ''], level: PRODUCT, needs: [POWER] },
  square: { around: ['', '^2'], level: POWER, needs: [ATOM] },
  cube: { around: ['', '^3'], level: POWER, needs: [ATOM] },
}

export interface Printed {
  text: string
  /** Of each step, and of each output. That of a step holds those of the steps that only it reads. */
  steps: Span[]
  outputs: Span[]
}

export function printGenome(layout: Layout, { program, values }: CgpGenome): Printed {
  const { inputCount, ports, isScaled } = layout
  const [steps, outputSlots] = [stepsOf(layout, program), outputSlotsOf(layout, program)]
  const readers: number[] = []
  for (const slot of [...steps.flatMap(({ operands }) => operands), ...outputSlots])
    readers[slot] = (readers[slot] ?? 0) + 1
  const prefix = freePrefix(ports, 't')
  const names: (string | undefined)[] = ports.inputs.map(quoteName)
  const levels: number[] = []
  const within = (slot: number, least: number): Piece[] =>
    names[slot] === undefined && levels[slot] < least ? ['(', slot, ')'] : [names[slot] ?? slot]

  function piecesOf({
    function: { name, label, parameters },
    operands,
    firstValue,
  }: StepAt): [Piece[], number] {
    const own = values.slice(firstValue, firstValue + parameters.length).map(String)
    const operator = OPERATORS[name]
    if (operator) {
      const { around, level, needs } = operator
      return [
        [around[0], ...operands.flatMap((slot, index) => [...within(slot, needs[index]), around[index + 1]])],
        level,
      ]
    }
    if (name === 'parameter' || label !== name) {
      const number = own[0] ?? label
      return [[number], number.startsWith('-') ? SUM : ATOM]
    }
    const listed = [...operands.map((slot) => within(slot, SUM)), ...own.map((value) => [value])]
    return [
      [`${name}(`, ...listed.flatMap((pieces, index) => (index > 0 ? [', ', ...pieces] : pieces)), ')'],
      ATOM,
    ]
  }

  const lines: Piece[][] = []
  const written = steps.map((step, index) => {
    const slot = inputCount + index
    const [pieces, level] = piecesOf(step)
    levels[slot] = level
    if (readers[slot] > 1) {
      names[slot] = `${prefix}${lines.length + 1}`
      lines.push([`${names[slot]} = `, slot])
    }
    return pieces
  })
  outputSlots.forEach((slot, output) => {
    const [factor, offset] = isScaled ? values.slice(program.valueCount + 2 * output) : [1, 0]
    lines.push([
      `${quoteName(ports.outputs[output])} = `,
      ...(factor === 1 ? within(slot, SUM) : [`${factor} * `, ...within(slot, POWER)]),
      offset === 0 ? '' : ` ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`,
    ])
  })

  // With a stack of its own, since a chain of nodes may be longer than calls can nest.
  let text = ''
  const spans = steps.map((): Span => [0, 0])
  const lineSpans = lines.map((line): Span => {
    const start = text.length
    const waiting: (Piece | Span)[] = line.toReversed()
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      if (typeof next === 'string') text += next
      else if (typeof next !== 'number') next[1] = text.length
      else {
        spans[next - inputCount][0] = text.length
        waiting.push(spans[next - inputCount], ...written[next - inputCount].toReversed())
      }
    }
    return [start, (text += '\n').length - 1]
  })
  return { text, steps: spans, outputs: lineSpans.slice(-outputSlots.length) }
}
