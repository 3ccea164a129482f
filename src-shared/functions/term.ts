// A function as plain data. The engine compiles it, and exports and typeset formulas are written from it.

/** Each with its number of operands. `primitives.ts` says what they mean. */
export const ARITIES = {
  ...{ add: 2, sub: 2, mul: 2, div: 2, pow: 2, min: 2, max: 2 },
  ...{ neg: 1, abs: 1, sign: 1, floor: 1, ceil: 1, sqrt: 1, exp: 1, log: 1 },
  ...{ sin: 1, cos: 1, tan: 1, asin: 1, acos: 1, atan: 1, sinh: 1, cosh: 1, tanh: 1 },
  ...{ less: 2, atMost: 2, equal: 2, and: 2, or: 2, xor: 2, not: 1, if: 3 },
} as const
export type Primitive = keyof typeof ARITIES

export type Term =
  | { op: 'number'; value: number }
  | { op: 'input' | 'parameter' | 'step'; index: number }
  | { op: Primitive; operands: readonly Term[] }

export const EXPORT_TARGETS = ['javascript', 'c', 'python', 'numpy', 'pytorch', 'sympy', 'latex'] as const
export type ExportTarget = (typeof EXPORT_TARGETS)[number]

/** One active node. */
export interface Step {
  /** It names only inputs, parameters and earlier steps. */
  term: Term
  /** For a custom node with spellings of its own: templates, and what their holes stand for. */
  spelt?: { spellings: Partial<Record<ExportTarget, string>>; holes: Record<string, Term> }
}

export interface FunctionProgram {
  inputs: readonly string[]
  /** The names need not be distinct. */
  parameters: readonly { name: string; value: number }[]
  steps: readonly Step[]
  outputs: readonly { name: string; term: Term }[]
}

export const numberTerm = (value: number): Term => ({ op: 'number', value })
export const apply = (op: Primitive, ...operands: Term[]): Term => ({ op, operands })

/** The term with each input, parameter and step replaced. */
export function substitute(term: Term, replace: (leaf: Extract<Term, { index: number }>) => Term): Term {
  if ('index' in term) return replace(term)
  return 'operands' in term
    ? apply(term.op, ...term.operands.map((operand) => substitute(operand, replace)))
    : term
}
