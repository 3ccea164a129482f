import { TextError, type Path, type Problems } from '../problems.ts'
import { single, type Code } from './emitter.ts'
import { describe } from './functions.ts'
import { isComparison, parseFormula, type Expression } from './parse.ts'
import type { Scope } from './scope.ts'
import { Translator } from './translate.ts'

export interface Formula<Input> {
  source: string
  uses: ReadonlySet<string>
  /** Throws a `FormulaFailure` for a bad index or lists of unequal length. */
  evaluate(input: Input): number
}

/** Compiles a formula that gives one number. Throws a `TextError` for a mistake in it. */
export function compileFormula<Input>(source: string, scope: Scope<Input>): Formula<Input> {
  const translator = new Translator(scope)
  const code = translator.translate(parseFormula(source))
  if (code.type !== 'number' || code.length !== undefined) {
    const hint = code.type === 'number' ? ' Reduce it with sum, mean, min or max.' : ''
    throw new TextError(`The formula must give one number, but gives ${describe(code)}.${hint}`, 0)
  }
  return { source, uses: translator.uses, evaluate: translator.emitter.finish(code.at('0')) }
}

/** Compiles a formula that gives numbers or texts, one or many, to the list of them. */
export function compileValues<Input>(
  source: string,
  scope: Scope<Input>,
): { type: 'number' | 'text'; evaluate(input: Input): (number | string)[] } {
  const translator = new Translator(scope)
  const code = translator.translate(parseFormula(source))
  if (code.type === 'distances') throw new TextError('The formula must give numbers or texts.', 0)
  const list = translator.emitter.reduce(code, '[]', (all, element) => `(${all}.push(${element}), ${all})`)
  return { type: code.type, evaluate: translator.emitter.finish(list.at('0')) }
}

/** Compiles a rule to its violation: 0 where it holds, and more the further it is from holding. */
export function compileRule<Input>(source: string, scope: Scope<Input>): Formula<Input> {
  const translator = new Translator(scope)
  const each = violation(translator, parseFormula(source))
  const total = translator.emitter.reduce(each, '0', (sum, element) => `${sum} + ${element}`)
  return { source, uses: translator.uses, evaluate: translator.emitter.finish(total.at('0')) }
}

/** A rule, and where it is written. */
export type PlacedRule<Input> = Formula<Input> & { path: Path }

/** The `rules` of whatever is at `owner`. Those with mistakes go to `problems` instead. */
export function compileRules<Input>(
  sources: readonly string[],
  scope: Scope<Input>,
  owner: Path,
  problems: Problems,
): PlacedRule<Input>[] {
  return sources.flatMap((source, index) => {
    const path = [...owner, 'rules', index]
    return problems.attempt(path, () => ({ ...compileRule(source, scope), path }), source) ?? []
  })
}

/** A miss is never 0, not even `1 < 1`, and one that involves NaN is the worst there is. */
function miss(left: number, right: number): number {
  if (left === right) return Number.EPSILON
  return Math.abs(left - right) || Infinity
}

const GAPS = new Map<string, (left: number, right: number) => number>([
  ['<', (left, right) => (left < right ? 0 : miss(left, right))],
  ['<=', (left, right) => (left <= right ? 0 : miss(left, right))],
  ['>', (left, right) => (left > right ? 0 : miss(left, right))],
  ['>=', (left, right) => (left >= right ? 0 : miss(left, right))],
  ['==', (left, right) => (left === right ? 0 : miss(left, right))],
])

function violation<Input>(translator: Translator<Input>, node: Expression): Code {
  const { emitter } = translator
  const unless = (holds: Code): Code => emitter.map('number', [holds], node.offset, (x) => `${x} ? 0 : 1`)
  if (node.kind !== 'binary') return unless(translator.numeric(node))
  const { operator, left, right, offset } = node
  if (isComparison(operator)) {
    const operands = [translator.translate(left), translator.translate(right)]
    const gap = GAPS.get(operator)
    if (!gap || operands.some((code) => code.type === 'text')) {
      return unless(translator.compare(operator, operands, offset))
    }
    return emitter.map('number', operands, offset, (a, b) => emitter.call(gap, a, b))
  }
  if (operator !== '&&' && operator !== '||') return unless(translator.numeric(node))

  const combine = (a: string, b: string): string =>
    operator === '&&' ? `${a} + ${b}` : `Math.min(${a}, ${b})`
  const first = violation(translator, left)
  const [second, lines] = emitter.aside(() => violation(translator, right))
  if (first.length !== undefined || second.length !== undefined) {
    emitter.line(lines)
    return emitter.map('number', [first, second], offset, combine)
  }
  // The left side may be there to guard the right, as in `len(x) > 0 && x[0] < 5`. Both are
  // measured where they can be, but a right side that the left has made pointless cannot fail.
  const result = emitter.declare(first.at('0'))
  const settled = operator === '&&' ? `${result} > 0` : `${result} === 0`
  emitter.line(`try { ${lines} ${result} = ${combine(result, second.at('0'))}; }`)
  emitter.line(`catch (error) { if (!(${settled})) throw error; }`)
  return single('number', result)
}
