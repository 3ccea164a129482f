import { LIMITS } from '../limits.ts'
import { formatCount } from '../numbers.ts'
import { TextError } from '../problems.ts'
import { tokenize, type Token } from './tokens.ts'

export type Expression = { offset: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'text'; value: string }
  | { kind: 'name'; name: string }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'unary'; operator: '-' | '!'; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'call'; name: string; operands: Expression[] }
  | { kind: 'index'; target: Expression; index: Expression }
  | { kind: 'slice'; target: Expression; from?: Expression; to?: Expression }
)

const COMPARISON = 3
const POWER = 6
const LEVELS = [['||'], ['&&'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%'], ['^']]
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.map((symbol) => [symbol, index + 1])))

export function isComparison(operator: string): boolean {
  return PRECEDENCE.get(operator) === COMPARISON
}

/** Every node keeps its offset, so that later errors can point into the formula. */
export function parseFormula(source: string): Expression {
  if (source.length > LIMITS.formulaLength)
    throw new TextError(
      `A formula has at most ${formatCount(LIMITS.formulaLength)} characters. Put long lists in "constants".`,
      LIMITS.formulaLength,
    )
  return new Parser(tokenize(source)).whole()
}

class Parser {
  private readonly tokens: Token[]
  private position = 0
  private depth = 0

  constructor(tokens: Token[]) {
    this.tokens = tokens
  }

  whole(): Expression {
    const expression = this.conditional()
    if (this.token.kind !== 'end') throw this.unexpected('an operator')
    return expression
  }

  private get token(): Token {
    return this.tokens[this.position]
  }

  private sees(symbol: string): boolean {
    return this.token.kind === 'symbol' && this.token.value === symbol
  }

  private accept(symbol: string): boolean {
    const found = this.sees(symbol)
    if (found) this.position++
    return found
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`)
  }

  private unexpected(wanted: string): TextError {
    const found = this.token.kind === 'end' ? 'the formula ends' : `found "${this.token.value}"`
    return new TextError(`Expected ${wanted}, but ${found}.`, this.token.offset)
  }

  private descend(): void {
    if (++this.depth <= LIMITS.formulaDepth) return
    const limit = `more than ${LIMITS.formulaDepth} brackets deep or operators in a row`
    throw new TextError(`The formula is too long or too deeply nested: ${limit}.`, this.token.offset)
  }

  private conditional(): Expression {
    const test = this.binary(1)
    const { offset } = this.token
    if (!this.accept('?')) return test
    this.descend()
    const whenTrue = this.conditional()
    this.expect(':')
    const whenFalse = this.conditional()
    this.depth--
    return { kind: 'conditional', test, whenTrue, whenFalse, offset }
  }

  private binary(lowest: number): Expression {
    const outerDepth = this.depth
    this.descend()
    let left = this.unary()
    for (let previous = 0; ; this.descend()) {
      const { kind, value: operator, offset } = this.token
      const level = kind === 'symbol' ? (PRECEDENCE.get(operator) ?? 0) : 0
      if (level < lowest) break
      if (level === COMPARISON && previous === COMPARISON) {
        throw new TextError('Comparisons do not chain. Write "a < b && b < c".', offset)
      }
      this.position++
      const right = this.binary(level === POWER ? POWER : level + 1)
      left = { kind: 'binary', operator, left, right, offset }
      previous = level
    }
    this.depth = outerDepth
    return left
  }

  private unary(): Expression {
    const { offset } = this.token
    // As in mathematics, -x^2 is -(x^2); as in Python, "not a < b" is not (a < b).
    if (this.accept('-')) return { kind: 'unary', operator: '-', operand: this.binary(POWER), offset }
    if (this.accept('!')) return { kind: 'unary', operator: '!', operand: this.binary(POWER), offset }
    if (this.accept('not')) return { kind: 'unary', operator: '!', operand: this.binary(COMPARISON), offset }
    if (this.accept('+')) return this.binary(POWER)
    let target = this.atom()
    while (this.sees('[')) target = this.subscript(target)
    return target
  }

  private subscript(target: Expression): Expression {
    const { offset } = this.token
    this.descend()
    this.expect('[')
    const from = this.sees(':') ? undefined : this.conditional()
    if (from && this.accept(']')) return { kind: 'index', target, index: from, offset }
    if (!this.accept(':')) throw this.unexpected('"]"')
    const to = this.sees(']') ? undefined : this.conditional()
    this.expect(']')
    return { kind: 'slice', target, from, to, offset }
  }

  private atom(): Expression {
    const { kind, value, offset } = this.token
    if (this.accept('[')) return { kind: 'list', items: this.listUntil(']'), offset }
    if (this.accept('(')) {
      const inner = this.conditional()
      this.expect(')')
      return inner
    }
    if (kind === 'symbol' || kind === 'end') throw this.unexpected('a value')
    this.position++
    if (kind === 'number') return { kind, value: Number(value), offset }
    if (kind === 'text') return { kind, value, offset }
    if (this.accept('(')) return { kind: 'call', name: value, operands: this.listUntil(')'), offset }
    return { kind, name: value, offset }
  }

  private listUntil(closer: string): Expression[] {
    const items: Expression[] = []
    while (!this.accept(closer)) {
      items.push(this.conditional())
      if (!this.sees(closer) && !this.accept(',')) throw this.unexpected(`"," or "${closer}"`)
    }
    return items
  }
}
