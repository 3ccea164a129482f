import { ByteReader, type ByteWriter } from '../../bytes.ts'
import { isAllele, type Layout } from './layout.ts'

/** The active graph. Its steps are in the order that the outputs need them, wherever in the grid their nodes lie. */
export interface Program {
  /** Each step's node. */
  nodes: readonly number[]
  /** For each step its function and its operands' slots, and then each output's slot. The inputs have the first slots, and the steps the rest. */
  code: readonly number[]
  /** Each address's slot; -1 for an inactive node. */
  slots: readonly number[]
  /** The parameters of all its steps. */
  valueCount: number
}

export interface CgpGenome {
  genes: readonly number[]
  program: Program
  /** The parameters of each step in turn; then, if outputs are scaled, a factor and an offset for each. */
  values: readonly number[]
  identity?: string
}

export function compileProgram(layout: Layout, genes: readonly number[]): Program {
  const { inputCount, stride, functions, firstOutputGene } = layout
  const slots = layout.idleSlots.slice()
  const nodes: number[] = []
  const code: number[] = []
  const waiting: number[] = []
  let valueCount = 0
  for (let gene = firstOutputGene; gene < genes.length; gene++) {
    if (slots[genes[gene]] < 0) waiting.push(genes[gene])
    while (waiting.length > 0) {
      const address = waiting[waiting.length - 1]
      const first = (address - inputCount) * stride
      const { arity, parameters } = functions[genes[first]]
      let operand = 1
      while (operand <= arity && slots[genes[first + operand]] >= 0) operand++
      if (operand <= arity) {
        waiting.push(genes[first + operand])
        continue
      }
      waiting.pop()
      code.push(genes[first])
      for (operand = 1; operand <= arity; operand++) code.push(slots[genes[first + operand]])
      slots[address] = inputCount + nodes.length
      nodes.push(address - inputCount)
      valueCount += parameters.length
    }
  }
  for (let gene = firstOutputGene; gene < genes.length; gene++) code.push(slots[genes[gene]])
  return { nodes, code, slots, valueCount }
}

export const genomeOf = (
  genes: readonly number[],
  program: Program,
  values: readonly number[],
): CgpGenome => ({
  genes,
  program,
  values,
  identity: undefined,
})

/** A step, unpacked for all that need not be fast. */
export interface StepAt {
  node: number
  function: Layout['functions'][number]
  /** Slots. */
  operands: readonly number[]
  /** Where its parameters are among the genome's values. */
  firstValue: number
}

export function stepsOf({ functions }: Layout, { nodes, code }: Program): StepAt[] {
  let [at, value] = [0, 0]
  return nodes.map((node) => {
    const chosen = functions[code[at++]]
    const step = { node, function: chosen, operands: code.slice(at, (at += chosen.arity)), firstValue: value }
    value += chosen.parameters.length
    return step
  })
}

export const outputSlotsOf = ({ ports }: Layout, { code }: Program): number[] =>
  code.slice(-ports.outputs.length)

const NUMBER = new Float64Array(1)
const QUARTERS = new Uint16Array(NUMBER.buffer)
/** A call can take only so many arguments. */
const CHARACTERS_AT_ONCE = 8192

/** Equal just if the active graphs and their values are. */
export function identityOf(genome: CgpGenome): string {
  if (genome.identity !== undefined) return genome.identity
  const { code } = genome.program
  let identity = ''
  for (let at = 0; at < code.length; at += CHARACTERS_AT_ONCE)
    identity += String.fromCharCode.apply(null, code.slice(at, at + CHARACTERS_AT_ONCE))
  for (const value of genome.values) {
    NUMBER[0] = value
    identity += String.fromCharCode(QUARTERS[0], QUARTERS[1], QUARTERS[2], QUARTERS[3])
  }
  return (genome.identity = identity)
}

const isNarrow = ({ inputCount, nodeCount, functions }: Layout): boolean =>
  Math.max(inputCount + nodeCount, functions.length) <= 256

/** The genes, in one byte each if all fit and else in two; then the values. */
export function encodeGenome(layout: Layout, { genes, values }: CgpGenome, writer: ByteWriter): void {
  if (isNarrow(layout)) writer.bytes(genes)
  else writer.uint16s(genes)
  writer.float64s(values)
}

export function decodeGenome(layout: Layout, bytes: Uint8Array): CgpGenome {
  const reader = new ByteReader(bytes)
  const isWide = !isNarrow(layout)
  const genes = layout.alleles.map((alleles) => {
    const value = reader.byte() | (isWide ? reader.byte() << 8 : 0)
    // A node that read itself would never finish compiling.
    if (!isAllele(alleles, value)) throw new Error('A stored genome does not fit its grid.')
    return value
  })
  const values: number[] = []
  while (!reader.isDone) values.push(reader.float64())
  return genomeOf(genes, compileProgram(layout, genes), values)
}
