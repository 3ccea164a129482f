import type { Expression } from './algebra.ts'
import type { Forms } from './forms.ts'
import type { Graph, GraphNode } from './graph.ts'
import { GUARDED, MET } from './kernels.ts'
import type { Rules } from './rules.ts'

/** Whether the first operand must be written between bars. Without a table, any operand may be negative. */
export function needsBars({ op }: GraphNode, met: number, hasTable: boolean): boolean {
  if (op !== 'sqrt' && op !== 'log' && op !== 'pow') return false
  return !(met & MET.oddPower) && (!hasTable || (met & MET.negative) > 0)
}

export interface Reading {
  rules: Rules
  forms: Forms
  /** What each node met. */
  met: Uint8Array
  hasTable: boolean
  /** Leaves alone the divisions and powers whose protection acts on some row. */
  keepsGuards: boolean
}

/** An expression for each output. */
export function expressionsOf(
  graph: Graph,
  { rules, forms, met, hasTable, keepsGuards }: Reading,
): Expression[] {
  const { algebra } = rules
  const made: Expression[] = []

  function read(node: GraphNode, place: number): Expression {
    const { op, value, spelling } = node
    const operands = node.operands.map((operand) => made[operand])
    const [first, second] = operands
    switch (op) {
      case 'number':
      case 'input':
        return algebra.make(op, [], value)
      case 'spelt':
        return algebra.make(op, operands, 0, [], spelling)
      case 'add':
        return algebra.sum(operands)
      case 'sub':
        return algebra.sum([first, algebra.scale(second, -1)])
      case 'neg':
        return algebra.scale(first, -1)
      case 'mul':
        return algebra.times(first, second)
      case 'square':
      case 'cube':
        return rules.power(first, op === 'square' ? 2 : 3)
    }
    const parts = operands.map((operand) => forms.shortest(operand))
    const isKept = keepsGuards && (met[place] & GUARDED) > 0
    const exponent =
      op === 'sqrt' ? 0.5 : op === 'pow' && parts[1].op === 'number' ? parts[1].value : undefined
    if (needsBars(node, met[place], hasTable) && !Number.isInteger(exponent)) parts[0] = rules.abs(parts[0])
    if (op === 'div' && parts[1] === algebra.zero) return algebra.one
    if (op === 'div' && !isKept) return algebra.times(parts[0], parts[1], -1)
    return exponent === undefined || isKept ? rules.call(op, parts) : rules.power(parts[0], exponent)
  }

  // Inputs are made first, so that factors and terms come in the order of the columns.
  const inputs = graph.nodes.filter(({ op }) => op === 'input').map(({ value }) => value)
  for (const input of inputs.sort((first, second) => first - second)) algebra.make('input', [], input)
  graph.nodes.forEach((node, place) => made.push(read(node, place)))
  return graph.outputs.map((output) => made[output])
}
