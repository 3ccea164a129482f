// Sums and products with like terms and factors collected. Equal expressions are one object.
import type { Operation } from '../operations.ts'
import type { Spelling } from './graph.ts'

export interface Expression {
  id: number
  /** `and`, `or` and `xor` have any number of parts. */
  op: Operation | 'number' | 'input' | 'spelt' | 'sum' | 'product'
  /** A number's value, an input's index, or a product's coefficient. */
  value: number
  parts: readonly Expression[]
  /** A product's, for each part. */
  exponents: readonly number[]
  spelling?: Spelling
  /** Roughly, how many symbols it takes to write. */
  cost: number
}

export type Factor = readonly [base: Expression, exponent: number]

const NONE: readonly never[] = []
/** What is left of a cancellation, as a share of what cancelled, is rounding if it is less than this. */
const NOISE = 1e-13
const BRACKETS = 0.9
export const GATES: readonly string[] = ['and', 'or', 'xor', 'not']

export const coefficientOf = ({ op, value }: Expression): number =>
  op === 'number' || op === 'product' ? value : 1
export const termsOf = (whole: Expression): readonly Expression[] =>
  whole.op === 'sum' ? whole.parts : [whole]
export function factorsOf(whole: Expression): Factor[] {
  if (whole.op === 'product') return whole.parts.map((part, place) => [part, whole.exponents[place]])
  return whole.op === 'number' ? [] : [[whole, 1]]
}
/** The first of those that cost least. */
export const cheapest = (forms: readonly Expression[]): Expression =>
  forms.reduce((best, form) => (form.cost < best.cost - 1e-9 ? form : best))
export const byAge = (first: Expression, second: Expression): number => first.id - second.id

function costOf(
  op: Expression['op'],
  value: number,
  parts: readonly Expression[],
  exponents: readonly number[],
): number {
  let cost = 0
  for (const part of parts) cost += part.cost
  if (op === 'sum') return cost + (parts.every((part) => coefficientOf(part) < 0) ? 0.2 : 0)
  if (op === 'number') return value < 0 ? 1.1 : 1
  if (op !== 'product') return cost + (op === 'not' ? 0.3 : GATES.includes(op) ? 0.5 : 1)
  parts.forEach((part, place) => {
    cost += (part.op === 'sum' ? BRACKETS : 0) + (Math.abs(exponents[place]) === 1 ? 0 : 0.5)
  })
  const showsNumber = Math.abs(value) !== 1 || exponents.every((exponent) => exponent < 0)
  return cost + Number(showsNumber) + (value < 0 ? 0.1 : 0)
}

export class Algebra {
  private readonly known = new Map<string, Expression>()
  private readonly unscaled = new Map<Expression, Expression>()
  readonly zero = this.number(0)
  readonly one = this.number(1)

  /** Just as it is given. */
  make(
    op: Expression['op'],
    parts: readonly Expression[],
    value = 0,
    exponents: readonly number[] = NONE,
    spelling?: Spelling,
  ): Expression {
    let key = spelling ? JSON.stringify(spelling) : op + value
    for (let place = 0; place < parts.length; place++) key += ` ${parts[place].id}^${exponents[place] ?? ''}`
    let found = this.known.get(key)
    if (!found) {
      found = {
        id: this.known.size,
        op,
        value,
        parts,
        exponents,
        spelling,
        cost: costOf(op, value, parts, exponents),
      }
      this.known.set(key, found)
    }
    return found
  }

  number(value: number): Expression {
    return this.make('number', NONE, value)
  }

  /** The term with another coefficient. */
  withCoefficient(term: Expression, coefficient: number): Expression {
    if (coefficient === coefficientOf(term)) return term
    if (term.op === 'number' || coefficient === 0) return this.number(coefficient)
    if (term.op !== 'product') return this.make('product', [term], coefficient, [1])
    const { parts, exponents } = term
    const isBare = coefficient === 1 && parts.length === 1 && exponents[0] === 1
    return isBare ? parts[0] : this.make('product', parts, coefficient, exponents)
  }

  scale(term: Expression, factor: number): Expression {
    return this.withCoefficient(term, coefficientOf(term) * factor)
  }

  sum(terms: readonly Expression[]): Expression {
    const totals = new Map<Expression, number>()
    const collect = (term: Expression, factor: number): void => {
      let bare = this.unscaled.get(term)
      if (!bare) this.unscaled.set(term, (bare = this.withCoefficient(term, 1)))
      const amount = factor * coefficientOf(term)
      if (bare.op === 'sum') return bare.parts.forEach((part) => collect(part, amount))
      const total = (totals.get(bare) ?? 0) + amount
      totals.set(bare, Math.abs(total) < NOISE * Math.abs(amount) ? 0 : total)
    }
    for (const term of terms) collect(term, 1)
    const parts: Expression[] = []
    for (const [bare, total] of totals) if (total !== 0) parts.push(this.withCoefficient(bare, total))
    return parts.length > 1 ? this.make('sum', parts.sort(byAge)) : (parts[0] ?? this.zero)
  }

  /** A base whose exponent is not whole stays in one piece, since its factors may be negative. */
  product(factors: readonly Factor[], coefficient = 1): Expression {
    const totals = new Map<Expression, number>()
    const collect = (base: Expression, exponent: number): void => {
      if (base.op === 'number') coefficient *= base.value ** exponent
      else if (base.op === 'product' && Number.isInteger(exponent)) {
        coefficient *= base.value ** exponent
        base.parts.forEach((part, place) => collect(part, base.exponents[place] * exponent))
      } else {
        const total = (totals.get(base) ?? 0) + exponent
        totals.delete(base)
        if (base.op === 'product' && Number.isInteger(total)) collect(base, total)
        else if (base.op === 'abs' && total % 2 === 0) collect(base.parts[0], total)
        else if (total !== 0) totals.set(base, total)
      }
    }
    for (const [base, exponent] of factors) collect(base, exponent)
    const growths = [...totals].filter(([base]) => base.op === 'exp')
    if (growths.length > 1 || growths.some(([, exponent]) => exponent !== 1)) {
      for (const [base] of growths) totals.delete(base)
      const rate = this.sum(growths.map(([base, exponent]) => this.scale(base.parts[0], exponent)))
      if (rate.op === 'number') coefficient *= Math.exp(rate.value)
      else totals.set(this.make('exp', [rate]), 1)
    }
    if (totals.size === 0 || coefficient === 0) return this.number(coefficient)
    const parts = [...totals.keys()].sort(byAge)
    const exponents = parts.map((part) => totals.get(part) as number)
    if (coefficient === 1 && parts.length === 1 && exponents[0] === 1) return parts[0]
    return this.make('product', parts, coefficient, exponents)
  }

  times(first: Expression, second: Expression, exponent = 1): Expression {
    return this.product([
      [first, 1],
      [second, exponent],
    ])
  }
}
