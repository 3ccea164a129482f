import type { Primitive, Term } from './term.ts'

/** The engine takes squares and cubes as products, which may differ from a power in the last digit. */
export type Operation = Primitive | 'square' | 'cube'

export function operationOf({
  op,
  operands,
}: Extract<Term, { operands: unknown }>): [Operation, readonly Term[]] {
  const [base, exponent] = operands
  if (op === 'pow' && exponent.op === 'number' && (exponent.value === 2 || exponent.value === 3))
    return [exponent.value === 2 ? 'square' : 'cube', [base]]
  return [op, operands]
}
