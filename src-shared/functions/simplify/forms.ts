import { cheapest, coefficientOf, factorsOf, type Expression, type Factor } from './algebra.ts'
import { commonFactor, Fractions, leadingTerm } from './fractions.ts'
import type { Rules } from './rules.ts'

/** Chooses among equal ways to write an expression: multiplied out, as it was built, or with a factor taken out. */
export class Forms {
  private readonly rules: Rules
  private readonly fractions: Fractions
  private readonly known = new Map<Expression, Expression>()

  constructor(rules: Rules) {
    this.rules = rules
    this.fractions = new Fractions(rules.algebra)
  }

  shortest(whole: Expression): Expression {
    let best = this.known.get(whole)
    if (!best) {
      best = cheapest(this.formsOf(whole))
      this.known.set(whole, best).set(best, best)
    }
    return best
  }

  private formsOf(whole: Expression): Expression[] {
    const { algebra } = this.rules
    // The whole comes first, so that its parts cannot use up the work that is allowed.
    const fraction = this.fractions.of(whole)
    const built = this.rules.withParts(
      whole,
      whole.parts.map((part) => this.shortest(part)),
    )
    const forms = [built]
    if (built.op === 'sum') forms.push(algebra.times(...commonFactor(algebra, built)))
    if (fraction && (whole.op === 'sum' || whole.parts.some(({ op }) => op === 'sum'))) {
      const under = [...fraction.bottom].map(([base, power]): Factor => [base, -power])
      forms.unshift(algebra.product([[fraction.top, 1], ...under]))
      forms.push(
        algebra.product([...commonFactor(algebra, fraction.top).map((part): Factor => [part, 1]), ...under]),
      )
    }
    return forms.flatMap((form) => [form, ...this.rescaled(form)])
  }

  /** With a number moved into or out of one of its brackets, which may save a coefficient or a sign. */
  private rescaled(whole: Expression): Expression[] {
    const { algebra } = this.rules
    if (whole.op !== 'product' || whole.parts.length > 8) return []
    const factors = factorsOf(whole)
    return factors.flatMap(([base, exponent], place) => {
      if (base.op !== 'sum' || !Number.isInteger(exponent)) return []
      const divisors = [coefficientOf(leadingTerm(base)), -1]
      if (Math.abs(exponent) === 1) divisors.push(whole.value ** -exponent)
      return divisors
        .filter((divisor) => divisor !== 1)
        .map((divisor) => {
          const terms = base.parts.map((term) =>
            algebra.withCoefficient(term, snapped(coefficientOf(term) / divisor)),
          )
          return algebra.product(
            factors.with(place, [algebra.sum(terms), exponent]),
            snapped(whole.value * divisor ** exponent),
          )
        })
    })
  }
}

const snapped = (value: number): number => (Math.abs(Math.abs(value) - 1) < 1e-14 ? Math.sign(value) : value)
