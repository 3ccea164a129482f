import { parseFormula, type Expression } from '../formula/parse.ts'
import { suggest, TextError } from '../problems.ts'
import { apply, ARITIES, numberTerm, type Primitive, type Term } from './term.ts'

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E, true: 1, false: 0 }))

const binary =
  (op: Primitive) =>
  (left: Term, right: Term): Term =>
    apply(op, left, right)
const OPERATORS: Partial<Record<string, (left: Term, right: Term) => Term>> = {
  ...{ '+': binary('add'), '-': binary('sub'), '*': binary('mul'), '/': binary('div'), '^': binary('pow') },
  ...{ '<': binary('less'), '<=': binary('atMost'), '==': binary('equal') },
  ...{ '&&': binary('and'), '||': binary('or') },
  '>': (left, right) => apply('less', right, left),
  '>=': (left, right) => apply('atMost', right, left),
  '!=': (left, right) => apply('not', apply('equal', left, right)),
}

const CALLED = 'abs sign floor ceil sqrt exp log sin cos tan asin acos atan sinh cosh tanh min max pow xor'
const logarithm = (base: number): [number, (operand: Term) => Term] => [
  1,
  (operand) => apply('div', apply('log', operand), numberTerm(Math.log(base))),
]
const FUNCTIONS = new Map<string, [arity: number, build: (...operands: Term[]) => Term]>([
  ...(CALLED.split(' ') as Primitive[]).map((op): [string, [number, (...operands: Term[]) => Term]] => [
    op,
    [ARITIES[op], (...operands) => apply(op, ...operands)],
  ]),
  ['ln', [1, (operand) => apply('log', operand)]],
  ['log2', logarithm(2)],
  ['log10', logarithm(10)],
  ['clamp', [3, (value, low, high) => apply('min', apply('max', value, low), high)]],
])
export const NODE_FUNCTIONS: readonly string[] = [...FUNCTIONS.keys()]

export const operandNames = (arity: number): string[] =>
  Array.from({ length: arity }, (_, index) => `x${index}`)

/** A node's formula, over `x0`, `x1`... and its parameters. Throws a `TextError` for a mistake in it. */
export function parseNodeFormula(source: string, arity: number, parameters: readonly string[]): Term {
  const inputs = operandNames(arity)

  function named(name: string, offset: number): Term {
    if (inputs.includes(name)) return { op: 'input', index: inputs.indexOf(name) }
    if (parameters.includes(name)) return { op: 'parameter', index: parameters.indexOf(name) }
    const constant = CONSTANTS.get(name)
    if (constant !== undefined) return numberTerm(constant)
    const known = [...inputs, ...parameters].join(', ') || 'nothing'
    throw new TextError(`"${name}" is neither an input nor a parameter. This node has ${known}.`, offset)
  }

  function called(name: string, operands: Expression[], offset: number): Term {
    const [wanted, build] = FUNCTIONS.get(name) ?? []
    if (!build) throw new TextError(`A node cannot call "${name}".${suggest(name, NODE_FUNCTIONS)}`, offset)
    if (operands.length !== wanted)
      throw new TextError(`${name} takes ${wanted}, but was given ${operands.length}.`, offset)
    return build(...operands.map(termOf))
  }

  function termOf(node: Expression): Term {
    switch (node.kind) {
      case 'number':
        if (!Number.isFinite(node.value)) throw new TextError('This number is too large.', node.offset)
        return numberTerm(node.value)
      case 'name':
        return named(node.name, node.offset)
      case 'unary':
        return apply(node.operator === '-' ? 'neg' : 'not', termOf(node.operand))
      case 'binary': {
        const build = OPERATORS[node.operator]
        if (!build) throw new TextError(`A node cannot use "${node.operator}".`, node.offset)
        return build(termOf(node.left), termOf(node.right))
      }
      case 'conditional':
        return apply('if', termOf(node.test), termOf(node.whenTrue), termOf(node.whenFalse))
      case 'call':
        return called(node.name, node.operands, node.offset)
      default:
        throw new TextError('A node works on single numbers, not on texts or lists.', node.offset)
    }
  }
  return termOf(parseFormula(source))
}
