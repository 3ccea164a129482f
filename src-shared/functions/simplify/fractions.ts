// Multiplies out, over a common denominator. It is here that terms from far apart in a graph meet and cancel.
import { coefficientOf, factorsOf, termsOf, type Algebra, type Expression, type Factor } from './algebra.ts'

const MOST_TERMS = 40
const HIGHEST_POWER = 16
/** Products of two terms, for one formula. */
const MOST_WORK = 4000

export interface Fraction {
  /** Multiplied out. Its terms may have negative exponents. */
  top: Expression
  /** Sums, each multiplied out, with their powers. */
  bottom: ReadonlyMap<Expression, number>
}

/** Lexicographic, by exponents. */
function compareTerms(first: Expression, second: Expression): number {
  const [ours, theirs] = [factorsOf(first), factorsOf(second)]
  for (let place = 0; place < ours.length || place < theirs.length; place++) {
    const [our, their] = [ours[place]?.[0].id ?? Infinity, theirs[place]?.[0].id ?? Infinity]
    const difference = (our <= their ? ours[place][1] : 0) - (their <= our ? theirs[place][1] : 0)
    if (difference !== 0) return difference
  }
  return 0
}
export const leadingTerm = (whole: Expression, direction = 1): Expression =>
  termsOf(whole).reduce((best, term) => (direction * compareTerms(term, best) > 0 ? term : best))

/** What all its terms share, with the leading coefficient; and the sum that is left. */
export function commonFactor(algebra: Algebra, whole: Expression): [Expression, Expression] {
  if (whole.op !== 'sum') return [whole, algebra.one]
  const terms = whole.parts.map((term) => new Map(factorsOf(term)))
  const bases = new Set(terms.flatMap((term) => [...term.keys()]))
  const shared = [...bases].map((base): Factor => [
    base,
    Math.min(...terms.map((term) => term.get(base) ?? 0)),
  ])
  const common = algebra.product(shared, coefficientOf(leadingTerm(whole)))
  // Dividing by a number leaves exactly 1, which multiplying by its inverse may not.
  const rest = whole.parts.map((term) =>
    algebra.withCoefficient(algebra.times(term, common, -1), coefficientOf(term) / coefficientOf(common)),
  )
  return [common, algebra.sum(rest)]
}

export class Fractions {
  private readonly algebra: Algebra
  private readonly known = new Map<Expression, Fraction | undefined>()
  private work = 0

  constructor(algebra: Algebra) {
    this.algebra = algebra
  }

  /** Nothing if it is too large to multiply out. */
  of(whole: Expression): Fraction | undefined {
    if (whole.op !== 'sum' && whole.op !== 'product') return { top: whole, bottom: new Map() }
    if (!this.known.has(whole))
      this.known.set(whole, whole.op === 'sum' ? this.ofSum(whole) : this.ofProduct(whole))
    return this.known.get(whole)
  }

  private ofSum({ parts }: Expression): Fraction | undefined {
    const fractions = parts.map((part) => this.of(part))
    if (!fractions.every((fraction) => fraction !== undefined)) return undefined
    const bottom = new Map<Expression, number>()
    for (const fraction of fractions)
      for (const [base, power] of fraction.bottom) bottom.set(base, Math.max(power, bottom.get(base) ?? 0))
    const tops = fractions.map(({ top, bottom: own }) =>
      this.multiply(
        top,
        [...bottom].map(([base, power]) => [base, power - (own.get(base) ?? 0)]),
      ),
    )
    return tops.every((top) => top !== undefined) ? this.reduced(this.algebra.sum(tops), bottom) : undefined
  }

  private ofProduct(whole: Expression): Fraction | undefined {
    const single: Factor[] = []
    const powers = new Map<Expression, number>()
    const raise = (base: Expression, power: number): void =>
      void powers.set(base, (powers.get(base) ?? 0) + power)
    for (const [base, exponent] of factorsOf(whole)) {
      if (base.op !== 'sum' || !Number.isInteger(exponent)) {
        single.push([base, exponent])
        continue
      }
      const fraction = this.of(base)
      if (!fraction) return undefined
      const [common, rest] =
        exponent < 0 ? commonFactor(this.algebra, fraction.top) : [this.algebra.one, fraction.top]
      single.push([common, exponent])
      if (rest !== this.algebra.one) raise(rest, exponent)
      for (const [under, power] of fraction.bottom) raise(under, -power * exponent)
    }
    const top = this.multiply(this.algebra.product(single, whole.value), [...powers])
    const bottom = [...powers].flatMap(([base, power]): Factor[] => (power < 0 ? [[base, -power]] : []))
    return top && this.reduced(top, new Map(bottom))
  }

  /** By those of the factors whose powers are positive. */
  private multiply(start: Expression, factors: readonly Factor[]): Expression | undefined {
    let result = start
    for (const [base, power] of factors) {
      if (power > HIGHEST_POWER) return undefined
      for (let turn = 0; turn < power; turn++) {
        const [ours, theirs] = [termsOf(result), termsOf(base)]
        if (ours.length > MOST_TERMS || this.work + ours.length * theirs.length > MOST_WORK) return undefined
        this.work += ours.length * theirs.length
        result = this.algebra.sum(
          ours.flatMap((our) => theirs.map((their) => this.algebra.times(our, their))),
        )
      }
    }
    return result
  }

  private reduced(top: Expression, bottom: Map<Expression, number>): Fraction | undefined {
    if (termsOf(top).length > MOST_TERMS) return undefined
    for (const [base, power] of bottom) {
      let left = power
      for (let quotient; left > 0 && (quotient = this.divide(top, base)); left--) top = quotient
      if (left > 0) bottom.set(base, left)
      else bottom.delete(base)
    }
    return { top, bottom }
  }

  /** Long division. Nothing if it leaves a remainder. */
  private divide(top: Expression, divisor: Expression): Expression | undefined {
    const { algebra } = this
    if (top.op !== 'sum') return undefined
    const leading = leadingTerm(divisor)
    const last = algebra.times(leadingTerm(top, -1), leadingTerm(divisor, -1), -1)
    const quotient: Expression[] = []
    for (let left = top; left !== algebra.zero;) {
      const term = algebra.times(leadingTerm(left), leading, -1)
      if (compareTerms(term, last) < 0 || quotient.push(term) > top.parts.length + 4) return undefined
      const taken = this.multiply(algebra.scale(term, -1), [[divisor, 1]])
      if (!taken) return undefined
      left = algebra.sum([left, taken])
    }
    return algebra.sum(quotient)
  }
}
