import { latexNames } from './latexNames.ts'
import {
  ATOM,
  COMPARISON,
  decimal,
  GATE,
  gateLevel,
  POWER,
  PRODUCT,
  SIGNED,
  SUM,
  type Notation,
  type Piece,
} from './notation.ts'

const SIGNS = { and: '\\land', or: '\\lor', xor: '\\oplus', less: '<', atMost: '\\le', equal: '=' }
const FENCES = { abs: ['|', '|'], floor: ['\\lfloor ', '\\rfloor'], ceil: ['\\lceil ', '\\rceil'] }
const FUNCTIONS: Partial<Record<string, string>> = {
  ...{ log: '\\ln', asin: '\\arcsin', acos: '\\arccos', atan: '\\arctan' },
  sign: '\\operatorname{sgn}',
}

const LONGEST_UNBROKEN = 60

/** A line cannot break between brackets that stretch, so long ones have a fixed size. */
function bracketed(written: string): string {
  if (written.length <= LONGEST_UNBROKEN) return `\\left(${written}\\right)`
  const size = /\\(frac|begin)/.test(written) ? 'bigg' : 'big'
  return `\\${size}l(${written}\\${size}r)`
}

/** As a number, a comparison stands in Iverson's brackets. */
function within({ written, level }: Piece, least = GATE): string {
  if (level === COMPARISON) return `\\left[${written}\\right]`
  return level < least ? bracketed(written) : written
}

function number(value: number): [string, number] {
  if (Number.isNaN(value)) return ['\\mathrm{NaN}', ATOM]
  const [digits, power] = decimal(value).replace('Infinity', '\\infty').split('e')
  const written = power ? `${digits === '1' ? '' : `${digits}{\\times}`}10^{${power}}` : digits
  return [written, value < 0 ? SIGNED : power ? PRODUCT : ATOM]
}

export const latexNotation: Notation = {
  names: latexNames,
  write(node, operands) {
    const { op, value, spelling = [] } = node
    const [a, b, c] = operands
    switch (op) {
      case 'number':
        return number(value)
      case 'add':
      case 'sub':
        return [`${within(a, SUM)} ${op === 'add' ? '+' : '-'} ${within(b, PRODUCT)}`, SUM]
      case 'mul': {
        const [left, right] = [within(a, PRODUCT), within(b, PRODUCT)]
        // Side by side, numbers and words would run together, and 2 and a half would be a mixed number.
        const needsDot = /^(\d|\\frac|\\text)/.test(right) || /\\text\{[^{}]*\}(\^\{\d+\})?$/.test(left)
        return [`${left} ${needsDot ? '\\cdot' : '\\,'} ${right}`, PRODUCT]
      }
      case 'div':
        return [`\\frac{${within(a)}}{${within(b)}}`, POWER]
      case 'neg':
        return [`-${within(a, PRODUCT)}`, SIGNED]
      case 'square':
      case 'cube':
      case 'pow':
        return [`${within(a, ATOM)}^{${b ? within(b) : op === 'square' ? 2 : 3}}`, POWER]
      case 'sqrt':
        return [`\\sqrt{${within(a)}}`, POWER]
      case 'abs':
      case 'floor':
      case 'ceil':
        return [`\\left${FENCES[op][0]}${within(a)}\\right${FENCES[op][1]}`, ATOM]
      case 'less':
      case 'atMost':
      case 'equal':
        return [`${within(a, SUM)} ${SIGNS[op]} ${within(b, SUM)}`, COMPARISON]
      case 'and':
      case 'or':
      case 'xor':
        return [
          operands.map((operand) => within(operand, gateLevel(node, operand))).join(` ${SIGNS[op]} `),
          GATE,
        ]
      case 'not':
        return [`\\lnot ${within(a, ATOM)}`, SIGNED]
      case 'if': {
        const test = a.level <= COMPARISON || a.op === 'not' ? a.written : `${a.written} \\ne 0`
        return [
          `\\begin{cases} ${within(b)} & \\text{if } ${test} \\\\ ${within(c)} & \\text{otherwise} \\end{cases}`,
          GATE,
        ]
      }
      case 'spelt': {
        const pieces = spelling.map((piece) =>
          typeof piece === 'string' ? piece : `{${within(operands[piece], ATOM)}}`,
        )
        // Nothing is known of how it binds.
        return [pieces.join(''), GATE]
      }
      default:
        return [
          `${FUNCTIONS[op] ?? `\\${op}`}${bracketed(operands.map((operand) => within(operand)).join(', '))}`,
          POWER,
        ]
    }
  },
}
