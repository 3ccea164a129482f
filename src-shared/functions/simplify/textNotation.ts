// The language of nodes' formulas, but with the signs of logic.
import { quoteName } from '../../formula/tokens.ts'
import {
  ATOM,
  CHOICE,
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

const SIGNS = { and: '∧', or: '∨', xor: '⊕', less: '<', atMost: '<=', equal: '==' }

const within = ({ written, level }: Piece, least: number): string =>
  level < least ? `(${written})` : written

export const textNotation: Notation = {
  names: (names) => names.map(quoteName),
  write(node, operands, isGuarded) {
    const { op, value } = node
    const [a, b, c] = operands
    switch (op) {
      case 'number':
        return [decimal(value), value < 0 ? SIGNED : ATOM]
      case 'add':
      case 'sub':
        return [`${within(a, SUM)} ${op === 'add' ? '+' : '-'} ${within(b, PRODUCT)}`, SUM]
      case 'mul':
      case 'div':
        return [`${within(a, PRODUCT)} ${op === 'mul' ? '*' : '/'} ${within(b, POWER)}`, PRODUCT]
      case 'neg':
        return [`-${within(a, isGuarded ? POWER : PRODUCT)}`, SIGNED]
      case 'square':
      case 'cube':
      case 'pow':
        return [`${within(a, ATOM)}^${b ? within(b, ATOM) : op === 'square' ? 2 : 3}`, POWER]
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
        return [`¬${within(a, ATOM)}`, SIGNED]
      case 'if':
        return [`${within(a, GATE)} ? ${within(b, GATE)} : ${within(c, GATE)}`, CHOICE]
      case 'spelt':
        return [a.written, a.level]
      default:
        return [`${op}(${operands.map(({ written }) => written).join(', ')})`, ATOM]
    }
  },
}
