// The identities of functions other than sums and products.
import type { Operation } from '../operations.ts'
import {
  byAge,
  coefficientOf,
  factorsOf,
  GATES,
  termsOf,
  type Algebra,
  type Expression,
  type Factor,
} from './algebra.ts'
import { calculate } from './kernels.ts'
import { Logic } from './logic.ts'
import type { Points } from './points.ts'

const ODD = ['sin', 'tan', 'asin', 'atan', 'sinh', 'tanh', 'sign']
const EVEN = ['cos', 'cosh']
const TRUTHS = [...GATES, 'less', 'atMost', 'equal']
const WHOLE = [...TRUTHS, 'floor', 'ceil', 'sign']
const NEVER_NEGATIVE = [...TRUTHS, 'abs', 'exp', 'cosh', 'acos']

export class Rules {
  readonly algebra: Algebra
  private readonly points: Points
  private readonly logic: Logic
  private readonly signs = new Map<Expression, boolean>()
  private readonly bits = new Map<Expression, boolean>()

  constructor(algebra: Algebra, points: Points) {
    this.algebra = algebra
    this.points = points
    this.logic = new Logic(algebra)
  }

  /** By its form, or because the table has no such value in a column. */
  isNeverNegative(whole: Expression): boolean {
    let known = this.signs.get(whole)
    if (known === undefined) this.signs.set(whole, (known = this.findSign(whole)))
    return known
  }

  abs(whole: Expression): Expression {
    const { algebra } = this
    if (this.isNeverNegative(whole)) return whole
    const [plain, signed] = this.bySign(whole)
    const side = signed.some(([, exponent]) => exponent > 0) ? 1 : -1
    const inside = algebra.product(signed.map(([base, exponent]) => [base, side * exponent]))
    if (signed.length > 0) plain.push([algebra.make('abs', [inside]), side])
    return algebra.product(plain, Math.abs(coefficientOf(whole)))
  }

  /** Unless the exponent is whole, the base must never be negative. */
  power(base: Expression, exponent: number): Expression {
    const { algebra } = this
    if (base.op === 'number') return algebra.number(calculate('pow', [base.value, exponent]))
    if (Number.isInteger(exponent)) return algebra.product([[base, exponent]])
    const [plain, signed] = this.bySign(base)
    const factors = plain.map(([part, own]): Factor => [
      own % 2 === 0 ? this.abs(part) : part,
      own * exponent,
    ])
    const coefficient = coefficientOf(base)
    if (signed.length > 0) factors.push([algebra.product(signed, Math.sign(coefficient)), exponent])
    return algebra.product(factors, Math.abs(coefficient) ** exponent)
  }

  /** `div` and `pow` stay as they are, for where their protection acts. */
  call(op: Operation, parts: readonly Expression[]): Expression {
    const { algebra } = this
    const [first, second, third] = parts
    if (GATES.includes(op)) return this.asBit(this.logic.gate(op, parts))
    if (parts.every((part) => part.op === 'number'))
      return algebra.number(
        calculate(
          op,
          parts.map(({ value }) => value),
        ),
      )
    if (op === 'abs') return this.abs(first)
    if (op === 'exp') return this.exponential(first)
    if (op === 'log' && first.op === 'exp') return first.parts[0]
    if ((op === 'floor' || op === 'ceil' || (op === 'sign' && first.op === op)) && WHOLE.includes(first.op))
      return first
    if (coefficientOf(first) < 0 && (ODD.includes(op) || EVEN.includes(op)))
      return algebra.scale(this.call(op, [algebra.scale(first, -1)]), ODD.includes(op) ? -1 : 1)
    if (op === 'if' && (first.op === 'number' || second === third))
      return first === algebra.zero ? third : second
    if (op === 'min' || op === 'max')
      return first === second ? first : algebra.make(op, parts.toSorted(byAge))
    if (first === second && TRUTHS.includes(op)) return op === 'less' ? algebra.zero : algebra.one
    return algebra.make(op, parts)
  }

  /** The same, with each of its parts changed. */
  withParts(whole: Expression, parts: readonly Expression[]): Expression {
    const { algebra } = this
    const { op, value, exponents, spelling } = whole
    if (op === 'number' || op === 'input' || parts.every((part, place) => part === whole.parts[place]))
      return whole
    if (op === 'sum') return algebra.sum(parts)
    if (op === 'product')
      return algebra.product(
        parts.map((part, place) => [part, exponents[place]]),
        value,
      )
    return op === 'spelt' ? algebra.make(op, parts, 0, [], spelling) : this.call(op, parts)
  }

  private exponential(rate: Expression): Expression {
    const { algebra } = this
    const factors: Factor[] = []
    const rest = termsOf(rate).filter((term) => {
      const bare = algebra.withCoefficient(term, 1)
      // A logarithm that met zero is no inverse. Then the check fails, and the formula is simplified less.
      if (bare.op === 'log') factors.push([this.power(bare.parts[0], coefficientOf(term)), 1])
      else if (term.op === 'number' && Math.abs(term.value) < 20)
        factors.push([algebra.number(Math.exp(term.value)), 1])
      else return true
      return false
    })
    if (rest.length > 0) factors.push([algebra.make('exp', [algebra.sum(rest)]), 1])
    return algebra.product(factors)
  }

  /** A gate gives 0 or 1 even where it comes down to one of its operands. */
  private asBit(whole: Expression): Expression {
    const { algebra, points } = this
    if (whole.op === 'number' || TRUTHS.includes(whole.op)) return whole
    if (whole.op === 'input' && !this.bits.has(whole))
      this.bits.set(
        whole,
        points.column(whole.value).every((value) => value === 0 || value === 1),
      )
    return this.bits.get(whole) ? whole : algebra.make('not', [algebra.make('equal', [whole, algebra.zero])])
  }

  /** Its factors that are never negative, and the others. */
  private bySign(whole: Expression): [Factor[], Factor[]] {
    const groups: [Factor[], Factor[]] = [[], []]
    for (const factor of factorsOf(whole)) groups[this.isPlain(factor) ? 0 : 1].push(factor)
    return groups
  }

  private isPlain([base, exponent]: Factor): boolean {
    return Math.abs(exponent % 2) !== 1 || this.isNeverNegative(base)
  }

  private findSign(whole: Expression): boolean {
    const { op, value, parts } = whole
    if (op === 'number') return value >= 0
    if (op === 'input')
      return this.points.tableRows !== undefined && this.points.column(value).every((cell) => cell >= 0)
    if (op === 'product') return value > 0 && factorsOf(whole).every((factor) => this.isPlain(factor))
    if (op === 'sum' || op === 'min' || op === 'div') return parts.every((part) => this.isNeverNegative(part))
    if (op === 'max') return parts.some((part) => this.isNeverNegative(part))
    return op === 'pow' ? this.isNeverNegative(parts[0]) : NEVER_NEGATIVE.includes(op)
  }
}
