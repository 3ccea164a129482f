import { TextError } from '../problems.ts'
import { FormulaFailure, type ValueType } from './scope.ts'

/** Code for a value. A list is code for its elements, so that chained operations fuse into one loop. */
export interface Code {
  type: ValueType
  /** A number if known while compiling, code if not, and absent for a single value. */
  length?: number | string
  /** A single value ignores the index, which is all that broadcasting takes. */
  at(index: string): string
  /** Set when the list already exists as exactly this array. */
  array?: string
  /** Set for a number known while compiling. */
  constant?: number
}

export function single(type: ValueType, code: string): Code {
  return { type, at: () => code }
}

export function literal(value: number): Code {
  return { ...single('number', Object.is(value, -0) ? '(-0)' : `(${value})`), constant: value }
}

export function stored(type: ValueType, array: string, length: number | string = `${array}.length`): Code {
  return { type, length, array, at: (index) => `${array}[${index}]` }
}

function sameLength(first: number, second: number): number {
  if (first !== second) throw new FormulaFailure(`Lists of ${first} and ${second} values cannot be combined.`)
  return first
}

/**
 * Builds one JavaScript function. Nothing that the user wrote is ever pasted into it: numbers are
 * printed from their values, and texts, variables and helpers arrive through `capture`.
 */
export class Emitter {
  private readonly lines: string[] = []
  private readonly captured = new Map<unknown, string>()
  private counter = 0

  capture(value: unknown): string {
    if (!this.captured.has(value)) this.captured.set(value, `captured${this.captured.size}`)
    return this.captured.get(value) as string
  }

  call(helper: (...operands: never[]) => unknown, ...operands: (string | number)[]): string {
    return `${this.capture(helper)}(${operands.join(', ')})`
  }

  line(code: string): void {
    this.lines.push(code)
  }

  /** Runs `build`, and hands over the lines that it wrote for the caller to place. */
  aside(build: () => Code): [code: Code, lines: string] {
    const start = this.lines.length
    const code = build()
    return [code, this.lines.splice(start).join('\n')]
  }

  declare(code: string): string {
    const name = `value${this.counter++}`
    this.line(`let ${name} = ${code};`)
    return name
  }

  /** A single value, computed once however many loops use it. */
  value(type: ValueType, code: string): Code {
    return single(type, this.declare(code))
  }

  loop(length: number | string, body: (index: string) => string): void {
    const index = `index${this.counter++}`
    this.line(`for (let ${index} = 0; ${index} < ${length}; ${index}++) { ${body(index)}; }`)
  }

  /** Folds a list, or a single value as a list of one. */
  reduce(list: Code, initial: string, step: (total: string, element: string) => string): Code {
    const total = this.declare(initial)
    this.loop(list.length ?? 1, (index) => `${total} = ${step(total, list.at(index))}`)
    return single('number', total)
  }

  /** The list as a real array, for helpers that need all of it at once. */
  materialize(list: Code): string {
    if (list.array) return list.array
    const array = this.declare(`new Array(${list.length ?? 1})`)
    this.loop(list.length ?? 1, (index) => `${array}[${index}] = ${list.at(index)}`)
    return array
  }

  /** Applies `combine` element by element. It must use each operand once, or code would double per level. */
  map(type: ValueType, operands: Code[], offset: number, combine: (...elements: string[]) => string): Code {
    const at = (index: string): string => `(${combine(...operands.map((operand) => operand.at(index)))})`
    const lengths = [...new Set(operands.flatMap((operand) => operand.length ?? []))]
    if (lengths.length === 0) return this.value(type, at('0'))
    const known = lengths.filter((length) => typeof length === 'number')
    if (known.length > 1) {
      throw new TextError(`Lists of ${known[0]} and ${known[1]} values cannot be combined.`, offset)
    }
    const length = lengths.reduce((first, second) => this.declare(this.call(sameLength, first, second)))
    return { type, length: known[0] ?? length, at }
  }

  finish<Input, Output>(result: string): (input: Input) => Output {
    const constants = [...this.captured.values()].map((name, index) => `const ${name} = captures[${index}];`)
    const source = `"use strict"; ${constants.join('\n')}
      return function formula(input) { ${this.lines.join('\n')} return ${result}; }`
    return new Function('captures', source)([...this.captured.keys()]) as (input: Input) => Output
  }
}
