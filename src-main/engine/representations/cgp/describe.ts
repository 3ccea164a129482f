import { operandNames } from '#shared/functions/nodeFormula.ts'
import { apply, substitute, type FunctionProgram, type Step, type Term } from '#shared/functions/term.ts'
import { outputSlotsOf, stepsOf, type CgpGenome } from './genome.ts'
import type { Layout } from './layout.ts'

/** The active graph as plain data. Its parameters are the genome's values, in order. */
export function describeFunction(layout: Layout, { program, values }: CgpGenome): FunctionProgram {
  const { inputCount, ports, isScaled } = layout
  const termAt = (slot: number): Term =>
    slot < inputCount ? { op: 'input', index: slot } : { op: 'step', index: slot - inputCount }
  const parameter = (index: number): Term => ({ op: 'parameter', index })
  const names: string[] = []
  const steps = stepsOf(layout, program).map(
    ({ function: { term, spellings, parameters }, operands, firstValue }): Step => {
      names.push(...parameters.map(({ name }) => name))
      const placed = substitute(term, ({ op, index }) =>
        op === 'input' ? termAt(operands[index]) : parameter(firstValue + index),
      )
      if (Object.keys(spellings).length === 0) return { term: placed }
      const holes = Object.fromEntries([
        ...operandNames(operands.length).map((name, index) => [name, termAt(operands[index])]),
        ...parameters.map(({ name }, index) => [name, parameter(firstValue + index)]),
      ])
      return { term: placed, spelt: { spellings, holes } }
    },
  )
  const outputs = outputSlotsOf(layout, program).map((slot, output) => {
    const name = ports.outputs[output]
    if (!isScaled) return { name, term: termAt(slot) }
    const first = names.push('factor', 'offset') - 2
    return { name, term: apply('add', apply('mul', parameter(first), termAt(slot)), parameter(first + 1)) }
  })
  return {
    inputs: ports.inputs,
    parameters: names.map((name, index) => ({ name, value: values[index] })),
    steps,
    outputs,
  }
}
