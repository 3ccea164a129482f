import { likelyName, suggest, TextError } from '../problems.ts'
import { Emitter, literal, single, stored, type Code } from './emitter.ts'
import { chooseSignature, describe, FUNCTIONS } from './functions.ts'
import { modulo, position, sliceEnd, square } from './helpers.ts'
import { isComparison, type Expression } from './parse.ts'
import { FormulaFailure, type Scope } from './scope.ts'
import { quoteName } from './tokens.ts'

type Of<Kind> = Extract<Expression, { kind: Kind }>

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['inf', Infinity],
  ['true', 1],
  ['false', 0],
])

const characters = (text: string): string[] => [...text]
const join = (texts: string[]): string => texts.join('')

function unknown(what: string, name: string, valid: readonly string[], offset: number): TextError {
  const likely = likelyName(name, valid)
  const mend = (source: string): string =>
    source.slice(0, offset) +
    quoteName(likely ?? name) +
    source.slice(offset + (source[offset] === '`' ? 2 : 0) + name.length)
  return new TextError(
    `Unknown ${what} "${name}".${suggest(name, valid)}`,
    offset,
    likely ? { label: `Use "${likely}"`, mend } : undefined,
  )
}

/** Checks a tree's names and types while turning it into code. */
export class Translator<Input> {
  readonly emitter = new Emitter()
  /** The scope's names that the formula uses. */
  readonly uses = new Set<string>()
  private readonly scope: Scope<Input>

  constructor(scope: Scope<Input>) {
    this.scope = scope
  }

  translate(node: Expression): Code {
    const code = this.operand(node)
    if (code.type === 'distances')
      throw new TextError('Distances can only be given to tour or path.', node.offset)
    return code
  }

  private operand(node: Expression): Code {
    try {
      return this.dispatch(node)
    } catch (error) {
      // Helpers that run early, on constants, find the same faults as they would later.
      throw error instanceof FormulaFailure ? new TextError(error.message, node.offset) : error
    }
  }

  numeric(node: Expression): Code {
    const code = this.translate(node)
    if (code.type === 'number') return code
    throw new TextError(`Expected a number, but this is ${describe(code)}.`, node.offset)
  }

  private dispatch(node: Expression): Code {
    switch (node.kind) {
      case 'number':
        return literal(node.value)
      case 'text':
        return single('text', this.emitter.capture(node.value))
      case 'name':
        return this.name(node)
      case 'list':
        return this.list(node)
      case 'unary':
        return this.unary(node)
      case 'binary':
        return this.binary(node)
      case 'conditional':
        return this.choose(this.numeric(node.test), node.whenTrue, node.whenFalse, node.offset)
      case 'call':
        return this.call(node)
      case 'index':
        return this.index(node)
      case 'slice':
        return this.slice(node)
    }
  }

  private name({ name, offset }: Of<'name'>): Code {
    const variable = this.scope.find(name)
    if (!variable) {
      const constant = CONSTANTS.get(name)
      if (constant !== undefined) return literal(constant)
      throw unknown('name', name, this.scope.names, offset)
    }
    this.uses.add(name)
    const { type, length, start } = variable
    const value = this.emitter.declare(this.emitter.call(variable.read, 'input'))
    if (length === undefined) return single(type, value)
    if (length === 'varies') return stored(type, value)
    if (start === undefined) return stored(type, value, length)
    return { type, length, at: (index) => `${value}[${start} + ${index}]` }
  }

  private list({ items }: Of<'list'>): Code {
    const codes = items.map((item) => this.translate(item))
    const type = codes[0]?.type ?? 'number'
    const odd = codes.findIndex((code) => code.type !== type || code.length !== undefined)
    if (odd >= 0)
      throw new TextError('A list holds single numbers or single texts, not a mix.', items[odd].offset)
    const array = codes.every((code) => code.constant !== undefined)
      ? this.emitter.capture(Float64Array.from(codes, (code) => code.constant as number))
      : this.emitter.declare(`[${codes.map((code) => code.at('0')).join(', ')}]`)
    return stored(type, array, codes.length)
  }

  private unary({ operator, operand, offset }: Of<'unary'>): Code {
    const code = this.numeric(operand)
    if (operator === '-' && code.constant !== undefined) return literal(-code.constant)
    return this.emitter.map('number', [code], offset, (x) => (operator === '-' ? `-${x}` : `${x} ? 0 : 1`))
  }

  private binary({ operator, left, right, offset }: Of<'binary'>): Code {
    const { emitter } = this
    if (operator === '&&' || operator === '||') {
      const zero: Expression = { kind: 'number', value: 0, offset }
      const one: Expression = { kind: 'number', value: 1, offset }
      const truth: Expression = { kind: 'conditional', test: right, whenTrue: one, whenFalse: zero, offset }
      const [whenTrue, whenFalse] = operator === '&&' ? [truth, zero] : [one, truth]
      return this.choose(this.numeric(left), whenTrue, whenFalse, offset)
    }
    const operands = [this.translate(left), this.translate(right)]
    if (isComparison(operator)) return this.compare(operator, operands, offset)
    const [first, second] = operands
    if (first.type !== second.type || (first.type === 'text' && operator !== '+')) {
      throw new TextError(`"${operator}" cannot join ${describe(first)} and ${describe(second)}.`, offset)
    }
    return emitter.map(first.type, operands, offset, (a, b) => {
      if (operator === '^') return second.constant === 2 ? emitter.call(square, a) : `Math.pow(${a}, ${b})`
      return operator === '%' ? emitter.call(modulo, a, b) : `${a} ${operator} ${b}`
    })
  }

  compare(operator: string, operands: Code[], offset: number): Code {
    const [first, second] = operands
    if (first.type !== second.type) {
      throw new TextError(`Cannot compare ${describe(first)} with ${describe(second)}.`, offset)
    }
    const strict = operator === '==' || operator === '!=' ? `${operator}=` : operator
    return this.emitter.map('number', operands, offset, (a, b) => `${a} ${strict} ${b} ? 1 : 0`)
  }

  /** Between single values only the chosen branch runs, so `len(x) > 0 ? x[0] : 0` is safe. */
  private choose(test: Code, whenTrue: Expression, whenFalse: Expression, offset: number): Code {
    const { emitter } = this
    const [first, firstLines] = emitter.aside(() => this.translate(whenTrue))
    const [second, secondLines] = emitter.aside(() => this.translate(whenFalse))
    if (first.type !== second.type) {
      throw new TextError(`One branch gives ${describe(first)}, and the other ${describe(second)}.`, offset)
    }
    if ([test, first, second].some((code) => code.length !== undefined)) {
      emitter.line(firstLines + secondLines)
      return emitter.map(first.type, [test, first, second], offset, (c, a, b) => `${c} ? ${a} : ${b}`)
    }
    const result = emitter.declare(first.type === 'number' ? '0' : '""')
    emitter.line(`if (${test.at('0')}) { ${firstLines} ${result} = ${first.at('0')}; }`)
    emitter.line(`else { ${secondLines} ${result} = ${second.at('0')}; }`)
    return single(first.type, result)
  }

  private call({ name, operands, offset }: Of<'call'>): Code {
    const signatures = FUNCTIONS.get(name)
    if (!signatures) throw unknown('function', name, [...FUNCTIONS.keys()], offset)
    const codes = operands.map((operand) => this.operand(operand))
    return chooseSignature(name, signatures, codes, offset).emit(this.emitter, codes, offset)
  }

  /** A text is indexed and sliced as the list of its characters. */
  private elements(code: Code, offset: number): Code & { length: number | string } {
    if (code.length !== undefined) return { ...code, length: code.length }
    if (code.type === 'number') throw new TextError('A single number cannot be indexed or sliced.', offset)
    const array = this.emitter.declare(this.emitter.call(characters, code.at('0')))
    return this.elements(stored('text', array), offset)
  }

  private index({ target, index, offset }: Of<'index'>): Code {
    const { emitter } = this
    const list = this.elements(this.translate(target), offset)
    const where = this.numeric(index)
    if (where.constant !== undefined && typeof list.length === 'number') {
      return emitter.value(list.type, list.at(`${position(where.constant, list.length)}`))
    }
    const checked = (wanted: string): string => emitter.call(position, wanted, list.length)
    if (where.length === undefined)
      return emitter.value(list.type, list.at(emitter.declare(checked(where.at('0')))))
    const array = emitter.materialize(list)
    return emitter.map(list.type, [where], offset, (wanted) => `${array}[${checked(wanted)}]`)
  }

  private slice({ target, from, to, offset }: Of<'slice'>): Code {
    const { emitter } = this
    const source = this.translate(target)
    const list = this.elements(source, offset)
    const end = (node: Expression): number | string => {
      const code = this.numeric(node)
      if (code.length !== undefined)
        throw new TextError('A slice starts and ends at single numbers.', node.offset)
      if (code.constant !== undefined && typeof list.length === 'number')
        return sliceEnd(code.constant, list.length)
      return emitter.declare(emitter.call(sliceEnd, code.at('0'), list.length))
    }
    const start = from ? end(from) : 0
    const stop = to ? end(to) : list.length
    const length =
      typeof start === 'number' && typeof stop === 'number'
        ? Math.max(0, stop - start)
        : emitter.declare(`Math.max(0, ${stop} - ${start})`)
    const part: Code = { type: list.type, length, at: (index) => list.at(`(${start} + ${index})`) }
    return source.length === undefined
      ? emitter.value('text', emitter.call(join, emitter.materialize(part)))
      : part
  }
}
