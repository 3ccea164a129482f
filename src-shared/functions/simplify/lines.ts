import type { SimplifiedFormula } from '../simplified.ts'
import type { FunctionProgram } from '../term.ts'
import type { Graph, GraphNode } from './graph.ts'
import { GUARDED } from './kernels.ts'
import { latexNotation } from './latexNotation.ts'
import { ATOM, COMPARISON, type Notation, type Piece } from './notation.ts'
import { textNotation } from './textNotation.ts'

// In operations and operands.
const SMALLEST_PART = 5
const LEAST_SAVING = 10
const LONGEST_LINE = 120
const DEEPEST_LINE = 40

const shownOperands = ({ op, operands }: GraphNode): readonly number[] =>
  operands.slice(op === 'spelt' ? 1 : 0)

/** The nodes that get a line of their own. */
function partsOf({ nodes, outputs }: Graph): number[] {
  const uses = nodes.map(() => 0)
  for (const output of outputs) uses[output]++
  for (let place = nodes.length - 1; place >= 0; place--)
    if (uses[place] > 0) for (const operand of shownOperands(nodes[place])) uses[operand]++
  const [sizes, depths, parts]: number[][] = [[], [], []]
  const ends = new Set(outputs)
  nodes.forEach((node, place) => {
    const operands = shownOperands(node)
    const size = operands.reduce((total, operand) => total + sizes[operand], 1)
    const depth = 1 + Math.max(0, ...operands.map((operand) => depths[operand]))
    const isShared = size >= SMALLEST_PART && size * (uses[place] - 1) >= LEAST_SAVING
    const isLong = uses[place] > 0 && !ends.has(place) && (size > LONGEST_LINE || depth > DEEPEST_LINE)
    if (isShared || isLong) parts.push(place)
    sizes.push(isShared || isLong ? 1 : size)
    depths.push(isShared || isLong ? 1 : depth)
  })
  return parts
}

/** `met` is what each node met on the rows. */
export function linesOf(
  graph: Graph,
  met: Uint8Array,
  { inputs, outputs }: FunctionProgram,
): SimplifiedFormula['lines'] {
  const parts = partsOf(graph)
  const own = [...inputs, ...outputs.map(({ name }) => name)]
  const isFree = (prefix: string): boolean =>
    !own.some((name) => name.startsWith(prefix) && /^_?\d+$/.test(name.slice(prefix.length)))
  let prefix = ['t', 'u', 'w'].find(isFree) ?? 'part'
  while (!isFree(prefix)) prefix += '_'

  function write(notation: Notation): string[] {
    const names = notation.names([...own, ...parts.map((_, part) => `${prefix}${part + 1}`)])
    const [pieces, lines]: [Piece[], string[]] = [[], []]
    const named = (name: number): Piece => ({ written: names[name], level: ATOM, op: 'input' })
    const equate = (name: number, { written, level }: Piece): number =>
      lines.push(`${names[name]} = ${level === COMPARISON ? `(${written})` : written}`)
    graph.nodes.forEach((node, place) => {
      if (node.op === 'input') return pieces.push(named(node.value))
      const operands = node.operands.map((operand) => pieces[operand])
      const [written, level] = notation.write(node, operands, isGuarded(node.operands[0]))
      pieces.push({ written, level, op: node.op })
      if (parts[lines.length] !== place) return
      const name = own.length + lines.length
      equate(name, pieces[place])
      pieces[place] = named(name)
    })
    graph.outputs.forEach((place, output) => equate(inputs.length + output, pieces[place]))
    return lines
  }

  /** A sign written before a product joins its first factor. */
  function isGuarded(place: number | undefined): boolean {
    for (let depth = 0; place !== undefined && depth <= DEEPEST_LINE; depth++) {
      const { op, operands }: GraphNode = graph.nodes[place]
      if (op !== 'mul' && op !== 'div') return false
      if (met[place] & GUARDED) return true
      place = operands[0]
    }
    return false
  }

  const latex = write(latexNotation)
  return write(textNotation).map((text, line) => ({ text, latex: latex[line] }))
}
