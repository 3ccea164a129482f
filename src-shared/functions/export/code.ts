// A line for each active node, in the engine's own order of operations, so that even the rounding is the same.
import { parseTemplate } from '../../template/parse.ts'
import { operationOf, type Operation } from '../operations.ts'
import type { FunctionProgram, Step, Term } from '../term.ts'
import type { Called, Dialect } from './dialect.ts'
import { Identifiers } from './identifiers.ts'

const [SUM, PRODUCT, SIGNED, ATOM] = [1, 2, 3, 4]
const INFIX: Partial<Record<Operation, [sign: string, level: number]>> = {
  add: ['+', SUM],
  sub: ['-', SUM],
  mul: ['*', PRODUCT],
}

type Written = [code: string, level: number]
const within = ([code, level]: Written, least: number): string => (level < least ? `(${code})` : code)

/** The names that code needs from its surroundings, which leaves out those after a dot. */
const wordsIn = (code: string): string[] => code.match(/(?<![\w.$])[A-Za-z_]\w*/g) ?? []

function helpersFor({ helpers }: Dialect, code: readonly string[]): string[] {
  const needed = new Set(code.flatMap(wordsIn))
  const used: string[] = []
  for (const [name, definition] of Object.entries(helpers).reverse()) {
    if (!needed.has(name)) continue
    used.unshift(definition)
    for (const word of wordsIn(definition)) needed.add(word)
  }
  return used
}

export function writeCode(program: FunctionProgram, dialect: Dialect): string {
  const { format, calls, lift, owner = '' } = dialect
  const spellings = new Set(program.steps.map(({ spelt }) => spelt?.spellings[format.name] ?? ''))
  const verbatim = [...spellings].flatMap(parseTemplate).filter((piece) => typeof piece === 'string')
  const identifiers = new Identifiers(
    [dialect.reserved, ...Object.keys(dialect.helpers), ...Object.values(calls), ...verbatim].flatMap(
      wordsIn,
    ),
    dialect.mendName,
  )
  const names = {
    input: program.inputs.map((name) => identifiers.claim(name, 'x')),
    parameter: program.parameters.map(({ name }) => identifiers.claim(name, 'p')),
    step: program.steps.map((_, index) => identifiers.claim(`t${index + 1}`, 't')),
  }
  const usedInputs = new Set<number>()

  function write(term: Term, mayBePlain = false): Written {
    if (term.op === 'number') {
      const code = dialect.number(term.value)
      return lift && !mayBePlain ? [lift(code), ATOM] : [code, code.startsWith('-') ? SIGNED : ATOM]
    }
    if ('index' in term) {
      if (term.op === 'input') usedInputs.add(term.index)
      return [(term.op === 'parameter' ? owner : '') + names[term.op][term.index], ATOM]
    }
    const [operation, operands] = operationOf(term)
    if (operation === 'neg') return [`-${within(write(operands[0]), ATOM)}`, SIGNED]
    const infix = INFIX[operation]
    if (infix) {
      const [sign, level] = infix
      const [left, right] = [write(operands[0], operands[1].op !== 'number'), write(operands[1], true)]
      return [`${within(left, level)} ${sign} ${within(right, level + 1)}`, level]
    }
    const written = operands.map((operand) => write(operand)[0])
    return [calls[operation as Called].replace(/\$(\d)/g, (_, place: string) => written[Number(place)]), ATOM]
  }

  function writeStep({ term, spelt }: Step): string {
    const spelling = spelt?.spellings[format.name]
    if (!spelt || spelling === undefined) return write(term)[0]
    const code = parseTemplate(spelling)
      .map((piece) => (typeof piece === 'string' ? piece : within(write(spelt.holes[piece.name]), ATOM)))
      .join('')
      .trim()
    return lift?.(code) ?? code
  }

  const parameters = program.parameters.map(({ value }, index) => {
    const code = dialect.number(value)
    return { name: names.parameter[index], code: lift?.(code) ?? code }
  })
  const steps = program.steps.map((step, index) => ({ name: names.step[index], code: writeStep(step) }))
  const outputs = program.outputs.map(({ term }) => write(term)[0])
  return dialect.frame({
    names: {
      inputs: program.inputs.map(dialect.quote),
      outputs: program.outputs.map(({ name }) => dialect.quote(name)),
    },
    helpers: helpersFor(dialect, [...[...parameters, ...steps].map(({ code }) => code), ...outputs]),
    inputs: names.input.map((name, index) => ({ name, isUsed: usedInputs.has(index) })),
    parameters,
    steps,
    outputs,
  })
}
