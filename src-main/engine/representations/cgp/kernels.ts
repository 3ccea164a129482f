// A loop of its own for each node function, so that the compiler sees plain arithmetic on typed arrays.
// The code is written from the parsed formula alone: no text of the user's is pasted into it.
import { MEANINGS } from '#shared/functions/primitives.ts'
import type { Primitive, Term } from '#shared/functions/term.ts'

/** The node's operands are the slots named from `code[at]` on, and its parameters are from `values[first]` on. */
type Loop<Column, Rest extends unknown[] = []> = (
  count: number,
  result: Column,
  slots: readonly Column[],
  code: readonly number[],
  at: number,
  values: readonly number[],
  first: number,
  ...rest: Rest
) => void

/** Passes a node's `weight` in the output on to its operands' `weights`, and writes its parameters' `slopes`. */
type Backward = Loop<
  Float64Array,
  [weight: Float64Array, weights: readonly Float64Array[], slopes: readonly Float64Array[]]
>

/** A truth table of more inputs is too long to turn into gates. */
const WIDEST_GATE = 6

interface Line {
  name: string
  op: Primitive
  operands: [string, string, string]
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index)
const each = (count: number, write: (index: number) => string): string => upTo(count).map(write).join('\n')

/** A turn of a loop costs as much as an addition, so a body of up to this many characters does several rows in each. */
const SHORT_BODY = 1000

function loop<Result>(opening: string, body: string, further = ''): Result {
  const rows = Math.min(8, Math.ceil(SHORT_BODY / body.length))
  return new Function(
    `count, result, slots, code, at, values, first${further}`,
    `"use strict"; ${opening} let done = 0;
    for (; done + ${rows} <= count; done += ${rows}) {
      ${each(rows, (index) => `{ const row = done + ${index}; ${body} }`)}
    }
    for (let row = done; row < count; row++) { ${body} }`,
  ) as Result
}

/** Each is compiled when first needed, since the editor builds a project at every key press. */
export class Kernels {
  private readonly arity: number
  private readonly parameters: number
  private readonly lines: Line[] = []
  private readonly root: string
  private compiled: { forward?: Loop<Float64Array>; backward?: Backward; gate?: Loop<Int32Array> | null } = {
    forward: undefined,
    backward: undefined,
    gate: undefined,
  }

  constructor(term: Term, arity: number, parameters: number) {
    this.arity = arity
    this.parameters = parameters
    this.root = this.flatten(term)
  }

  get forward(): Loop<Float64Array> {
    return (this.compiled.forward ??= loop(
      this.opening(),
      `${this.body(this.lines)} result[row] = ${this.root};`,
    ))
  }

  /** Reverse-mode differentiation. `result` is what `forward` wrote. */
  get backward(): Backward {
    return (this.compiled.backward ??= this.writeBackward())
  }

  /** Null unless it turns zeros and ones into zeros and ones. */
  get gate(): Loop<Int32Array> | null {
    if (this.compiled.gate === undefined) this.compiled.gate = this.writeGate()
    return this.compiled.gate
  }

  private flatten(term: Term): string {
    if (term.op === 'number') return `(${term.value})`
    if ('index' in term) return `${term.op === 'input' ? 'x' : 'p'}${term.index}`
    const [base, exponent] = term.operands
    // Math.pow takes as long as fifty products.
    if (term.op === 'pow' && exponent.op === 'number' && (exponent.value === 2 || exponent.value === 3)) {
      const factor = this.flatten(base)
      const square = this.line('mul', [factor, factor])
      return exponent.value === 2 ? square : this.line('mul', [square, factor])
    }
    return this.line(
      term.op,
      term.operands.map((operand) => this.flatten(operand)),
    )
  }

  private line(op: Primitive, operands: string[]): string {
    const name = `t${this.lines.length}`
    this.lines.push({ name, op, operands: operands as Line['operands'] })
    return name
  }

  private opening(): string {
    return (
      each(this.arity, (index) => `const column${index} = slots[code[at + ${index}]];`) +
      each(this.parameters, (index) => `const p${index} = values[first + ${index}];`)
    )
  }

  private body(lines: readonly Line[]): string {
    return (
      each(this.arity, (index) => `const x${index} = column${index}[row];`) +
      lines.map(({ name, op, operands }) => `const ${name} = ${MEANINGS[op].value(...operands)};`).join('\n')
    )
  }

  private writeBackward(): Backward {
    const { arity, parameters, lines, root } = this
    const names = [
      ...upTo(arity).map((index) => `x${index}`),
      ...upTo(parameters).map((index) => `p${index}`),
    ]
    const pass = (name: string, amount: string): string =>
      name.startsWith('(') ? '' : `by_${name} += ${amount};`
    const passes = lines
      .toReversed()
      .flatMap(({ name, op, operands }) =>
        (MEANINGS[op].slopes?.(name, ...operands) ?? []).map((slope, index) =>
          pass(operands[index], `by_${name} * (${slope})`),
        ),
      )
    return loop(
      this.opening() +
        each(arity, (index) => `const weight${index} = weights[code[at + ${index}]];`) +
        each(parameters, (index) => `const slope${index} = slopes[first + ${index}];`),
      [
        this.body(lines.slice(0, -1)),
        lines.length > 0 ? `const ${root} = result[row];` : '',
        ...[...names, ...lines.map(({ name }) => name)].map((name) => `let by_${name} = 0;`),
        pass(root, 'weight[row]'),
        ...passes,
        each(arity, (index) => `weight${index}[row] += by_x${index};`),
        each(parameters, (index) => `slope${index}[row] = by_p${index};`),
      ].join('\n'),
      ', weight, weights, slopes',
    )
  }

  /** Any gate is an exclusive or of conjunctions, and a Möbius transform of its truth table says of which. */
  private writeGate(): Loop<Int32Array> | null {
    const { arity } = this
    if (this.parameters > 0 || arity > WIDEST_GATE) return null
    const cases = upTo(2 ** arity)
    const table = new Float64Array(cases.length)
    const inputs = upTo(arity).map((index) => Float64Array.from(cases, (row) => (row >> index) & 1))
    this.forward(cases.length, table, inputs, upTo(arity), 0, [], 0)
    if (!table.every((value) => value === 0 || value === 1)) return null
    for (let index = 0; index < arity; index++)
      for (const row of cases) if (row & (1 << index)) table[row] ^= table[row ^ (1 << index)]
    const conjunctions = cases
      .filter((row) => table[row] === 1)
      .map(
        (row) =>
          `(${['-1', ...upTo(arity).flatMap((index) => (row & (1 << index) ? [`x${index}`] : []))].join(' & ')})`,
      )
    return loop(this.opening(), `${this.body([])} result[row] = ${['0', ...conjunctions].join(' ^ ')};`)
  }
}
