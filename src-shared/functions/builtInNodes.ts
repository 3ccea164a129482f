export interface BuiltInNode {
  name: string
  group: 'Arithmetic' | 'Functions' | 'Comparisons' | 'Logic' | 'Numbers'
  arity: number
  /** As a custom node's is written. */
  formula: string
  parameters?: Record<string, number>
}

function group(name: BuiltInNode['group'], formulas: Record<string, string>): BuiltInNode[] {
  return Object.entries(formulas).map(([node, formula]) => ({
    name: node,
    group: name,
    arity: new Set(formula.match(/\bx\d/g)).size,
    formula,
  }))
}

const calls = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, `${name}(x0)`]))

/** It stands for one node for each of the project's `constants`. */
export const CONSTANT_NODE = 'constant'

export const BUILT_IN_NODES: readonly BuiltInNode[] = [
  ...group('Arithmetic', {
    ...{ add: 'x0 + x1', sub: 'x0 - x1', mul: 'x0 * x1', div: 'x0 / x1', pow: 'x0^x1' },
    ...{ neg: '-x0', inverse: '1 / x0', square: 'x0^2', cube: 'x0^3' },
  }),
  ...group('Functions', {
    ...calls('sqrt exp log sin cos tan asin acos atan sinh cosh tanh abs sign floor ceil'),
    sigmoid: '1 / (1 + exp(-x0))',
    relu: 'max(x0, 0)',
  }),
  ...group('Comparisons', {
    ...{ less: 'x0 < x1', greater: 'x0 > x1', equal: 'x0 == x1' },
    ...{ min: 'min(x0, x1)', max: 'max(x0, x1)', if: 'x0 ? x1 : x2' },
  }),
  ...group('Logic', {
    ...{ and: 'x0 && x1', or: 'x0 || x1', xor: 'xor(x0, x1)', not: '!x0' },
    ...{ nand: '!(x0 && x1)', nor: '!(x0 || x1)', xnor: '!xor(x0, x1)' },
  }),
  { name: CONSTANT_NODE, group: 'Numbers', arity: 0, formula: '1' },
  { name: 'parameter', group: 'Numbers', arity: 0, formula: 'value', parameters: { value: 1 } },
]
