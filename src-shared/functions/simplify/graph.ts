import { parseTemplate } from '../../template/parse.ts'
import { operationOf, type Operation } from '../operations.ts'
import type { FunctionProgram, Term } from '../term.ts'
import { calculate } from './kernels.ts'

/** A custom node's own LaTeX: text as it stands, or the place of the operand that goes there. */
export type Spelling = readonly (string | number)[]

export interface GraphNode {
  /** One that is `spelt` has the value of its first operand, and shows the others. */
  op: Operation | 'number' | 'input' | 'spelt'
  /** Earlier nodes. */
  operands: readonly number[]
  /** A number's value, or an input's index. */
  value: number
  spelling?: Spelling
}

/** A function as single operations, each made once. Its order spares every pass over it from recursing. */
export class Graph {
  readonly nodes: GraphNode[] = []
  outputs: number[] = []
  private readonly known = new Map<string, number>()

  add(node: GraphNode): number {
    const key = `${node.op} ${node.value} ${node.operands} ${node.spelling ? JSON.stringify(node.spelling) : ''}`
    let place = this.known.get(key)
    if (place === undefined) this.known.set(key, (place = this.nodes.push(node) - 1))
    return place
  }

  number(value: number): number {
    return this.add({ op: 'number', operands: [], value })
  }

  apply(op: Operation, ...operands: number[]): number {
    return this.add({ op, operands, value: 0 })
  }

  /** A copy of what the outputs need, with each node made by `make`. */
  rebuilt(
    make: (graph: Graph, node: GraphNode, place: number) => number = (graph, node) => graph.add(node),
  ): Graph {
    const needed = new Set(this.outputs)
    for (let place = this.nodes.length - 1; place >= 0; place--)
      if (needed.has(place)) for (const operand of this.nodes[place].operands) needed.add(operand)
    const copy = new Graph()
    const moved: number[] = new Array(this.nodes.length)
    this.nodes.forEach((node, place) => {
      if (needed.has(place))
        moved[place] = make(
          copy,
          { ...node, operands: node.operands.map((operand) => moved[operand]) },
          place,
        )
    })
    copy.outputs = this.outputs.map((output) => moved[output])
    return copy
  }
}

/** It leaves out only what can change no value: operations on numbers alone, factors of 1 and terms of 0. */
export function graphOf(program: FunctionProgram, usesSpellings: boolean): Graph {
  const graph = new Graph()
  const steps: number[] = []

  function place(term: Term): number {
    if (term.op === 'number') return graph.number(term.value)
    if ('index' in term) {
      if (term.op === 'input') return graph.add({ op: 'input', operands: [], value: term.index })
      return term.op === 'step' ? steps[term.index] : graph.number(program.parameters[term.index].value)
    }
    const [op, terms] = operationOf(term)
    const operands = terms.map(place)
    const values = operands.map((operand) =>
      graph.nodes[operand].op === 'number' ? graph.nodes[operand].value : undefined,
    )
    if (values.every((value) => value !== undefined)) return graph.number(calculate(op, values))
    const neutral = op === 'add' || op === 'sub' ? 0 : op === 'mul' || op === 'div' ? 1 : NaN
    if (values[1] === neutral) return operands[0]
    if (values[0] === neutral && (op === 'add' || op === 'mul')) return operands[1]
    return graph.apply(op, ...operands)
  }

  for (const { term, spelt } of program.steps) {
    const operands = [place(term)]
    const latex = usesSpellings ? spelt?.spellings.latex : undefined
    const spelling =
      spelt &&
      latex &&
      parseTemplate(latex).map((piece) =>
        typeof piece === 'string' ? piece : operands.push(place(spelt.holes[piece.name])) - 1,
      )
    steps.push(spelling ? graph.add({ op: 'spelt', operands, value: 0, spelling }) : operands[0])
  }
  graph.outputs = program.outputs.map(({ term }) => place(term))
  return graph.rebuilt()
}
