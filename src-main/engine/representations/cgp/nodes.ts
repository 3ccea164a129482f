import { BUILT_IN_NODES, CONSTANT_NODE } from '#shared/functions/builtInNodes.ts'
import { operandNames, parseNodeFormula } from '#shared/functions/nodeFormula.ts'
import { numberTerm, type Term } from '#shared/functions/term.ts'
import { emptyRange, InputError, TextError, type Path, type Problems } from '#shared/problems.ts'
import { parseTemplate } from '#shared/template/parse.ts'
import { Kernels } from './kernels.ts'
import type { CgpSettings, CustomNode } from './schema.ts'

/** What a node can be. */
export interface NodeFunction {
  /** The name that chooses it. All constants share one. */
  name: string
  /** Its name, or a constant's value. */
  label: string
  arity: number
  parameters: readonly { name: string; low: number; high: number }[]
  term: Term
  spellings: CustomNode['spellings']
  kernels: Kernels
}

function functionOf(
  { name, arity, parameters, spellings }: Omit<CustomNode, 'formula'>,
  term: Term,
): NodeFunction {
  const ranges = Object.entries(parameters).map(([parameter, start]) => {
    const [low, high] = typeof start === 'number' ? [start, start] : start
    return { name: parameter, low, high }
  })
  const label = name === CONSTANT_NODE && term.op === 'number' ? String(term.value) : name
  return {
    name,
    label,
    arity,
    parameters: ranges,
    term,
    spellings,
    kernels: new Kernels(term, arity, ranges.length),
  }
}

/** The built-in nodes of one name: several for constants, and none if the name is unknown. */
export function builtInFunctions(name: string, constants: readonly number[]): NodeFunction[] {
  const found = BUILT_IN_NODES.find((node) => node.name === name)
  if (!found) return []
  const { arity, formula, parameters = {} } = found
  const terms =
    name === CONSTANT_NODE
      ? [...new Set(constants)].map(numberTerm)
      : [parseNodeFormula(formula, arity, Object.keys(parameters))]
  return terms.map((term) => functionOf({ name, arity, parameters, spellings: {} }, term))
}

export function customFunctions({ customNodes }: CgpSettings, problems: Problems): NodeFunction[] {
  return customNodes.flatMap((node, index) => {
    const path: Path = ['representation', 'customNodes', index]
    const { name, arity, formula } = node
    const [operands, parameters] = [operandNames(arity), Object.keys(node.parameters)]
    if (BUILT_IN_NODES.some((other) => other.name === name))
      problems.error([...path, 'name'], `A built-in node is named "${name}". Choose another name.`)
    if (customNodes.findIndex((other) => other.name === name) < index)
      problems.error([...path, 'name'], `Two nodes are named "${name}".`)
    for (const [parameter, start] of Object.entries(node.parameters))
      problems.attempt([...path, 'parameters', parameter], () => {
        if (operands.includes(parameter)) throw new InputError(`"${parameter}" is one of the node's inputs.`)
        if (typeof start !== 'number' && start[0] > start[1])
          throw new InputError(emptyRange(...start).message)
      })
    for (const [target, spelling] of Object.entries(node.spellings))
      problems.attempt([...path, 'spellings', target], () =>
        checkSpelling(spelling, [...operands, ...parameters]),
      )
    const term = problems.attempt(
      [...path, 'formula'],
      () => parseNodeFormula(formula, arity, parameters),
      formula,
    )
    return term ? [functionOf(node, term)] : []
  })
}

function checkSpelling(spelling: string, known: readonly string[]): void {
  for (const part of parseTemplate(spelling))
    if (typeof part !== 'string' && !known.includes(part.name))
      throw new TextError(
        `"${part.name}" is neither an input nor a parameter. For a brace itself, write it twice.`,
        part.offset,
      )
}
