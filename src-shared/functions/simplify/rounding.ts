import { coefficientOf, factorsOf, GATES, type Expression, type Factor } from './algebra.ts'
import { calculate } from './kernels.ts'
import { middleOf, someRows, type Points } from './points.ts'
import type { Rules } from './rules.ts'

/** As many as tell any two numbers apart. */
export const ALL_DIGITS = 17

/** For a number such as 2/3, which has no short decimal. */
export function asFraction(value: number): [top: number, bottom: number] | undefined {
  if (Math.abs(value) > 100 || Math.abs(Number(value.toPrecision(4)) / value - 1) < 1e-9) return undefined
  for (let bottom = 3; bottom <= 24; bottom++) {
    const top = Math.round(value * bottom)
    if (Math.abs(top / bottom / value - 1) < 1e-9) return [top, bottom]
  }
  return undefined
}

export function rounded(value: number, digits: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1e9 ? value : Number(value.toPrecision(digits))
}

/** Rounds constants, and drops the terms that are too small to show in the digits of their sums. */
export class Rounding {
  private readonly rules: Rules
  private readonly points: Points
  private readonly rows: number[]
  private readonly values = new Map<Expression, number[]>()

  constructor(rules: Rules, points: Points) {
    this.rules = rules
    this.points = points
    this.rows = someRows(points, 15)
  }

  /** Constants that may yet be folded together keep their digits, unless it `isFinal`. */
  tidy(wholes: readonly Expression[], digits: number, isFinal: boolean): Expression[] {
    const { rules } = this
    const { algebra } = rules
    const known = new Map<Expression, Expression>()
    const round = (value: number): number => (!isFinal || asFraction(value) ? value : rounded(value, digits))

    const change = (whole: Expression): Expression => {
      if (whole.op === 'number') return algebra.number(round(whole.value))
      if (whole.op === 'sum') return algebra.sum(this.notable(whole, digits).map(visit))
      if (whole.op !== 'product') return rules.withParts(whole, whole.parts.map(visit))
      const factors = factorsOf(whole).map(([base, exponent]): Factor => [
        visit(base),
        asFraction(exponent) ? exponent : rounded(exponent, digits),
      ])
      const product = algebra.product(factors, whole.value)
      return algebra.withCoefficient(product, round(coefficientOf(product)))
    }
    const visit = (whole: Expression): Expression => {
      if (!known.has(whole)) known.set(whole, change(whole))
      return known.get(whole) as Expression
    }
    return digits < ALL_DIGITS ? wholes.map(visit) : [...wholes]
  }

  private notable(sum: Expression, digits: number): readonly Expression[] {
    // Made-up points cannot show that a term is small where the function is used.
    if (this.points.tableRows === undefined) return sum.parts
    const least = 10 ** -digits * middleOf(this.valuesOf(sum).map(Math.abs))
    // A term with a plain coefficient is no leftover of tuning, and may matter on rows not looked at here.
    return sum.parts.filter(
      (term) =>
        Number.isInteger(coefficientOf(term)) ||
        !this.valuesOf(term).every((value) => Math.abs(value) < least),
    )
  }

  private valuesOf(whole: Expression): number[] {
    let values = this.values.get(whole)
    if (values) return values
    const { op, value, exponents } = whole
    const columns = whole.parts.map((part) => this.valuesOf(part))
    values = this.rows.map((row, place) => {
      const operands = columns.map((column) => column[place])
      if (op === 'number') return value
      if (op === 'input') return this.points.column(value)[row]
      if (op === 'spelt') return operands[0]
      if (op === 'sum') return operands.reduce((total, operand) => total + operand)
      if (op === 'product')
        return operands.reduce((total, operand, part) => total * operand ** exponents[part], value)
      if (GATES.includes(op) && op !== 'not')
        return operands.reduce((total, operand) => calculate(op, [total, operand]))
      return calculate(op, operands)
    })
    this.values.set(whole, values)
    return values
  }
}
