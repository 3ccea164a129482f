// Gates are simplified by their truth tables, so that a parity built of NANDs reads as one.
import type { Operation } from '../operations.ts'
import { byAge, cheapest, GATES, type Algebra, type Expression } from './algebra.ts'

const MOST_VARIABLES = 10
const MOST_WORK = 4000

/** Bit `row` of a table is its value where the variables are the bits of `row`. */
type Table = bigint

const fullTable = (count: number): Table => (1n << (1n << BigInt(count))) - 1n
const halves = (table: Table, count: number): [Table, Table] => [
  table & fullTable(count - 1),
  table >> (1n << BigInt(count - 1)),
]
const variableTable = (place: number, count: number): Table =>
  (fullTable(count) / (fullTable(place) + 2n)) << (1n << BigInt(place))

export class Logic {
  private readonly algebra: Algebra
  private readonly variables = new Map<Expression, readonly Expression[]>()
  private work = 0

  constructor(algebra: Algebra) {
    this.algebra = algebra
  }

  /** What it gives is true just where the gate is, but need not be 1 there. */
  gate(op: Operation, parts: readonly Expression[]): Expression {
    const built = this.join(op, parts)
    const variables = this.variablesOf(built)
    if (!GATES.includes(built.op) || variables.length > MOST_VARIABLES || this.work > MOST_WORK) return built
    if (built.cost < variables.length + 1) return built
    return cheapest([built, this.fromTable(this.tableOf(built, variables, new Map()), variables)])
  }

  private not(part: Expression): Expression {
    if (part.op === 'number') return this.algebra.number(Number(part.value === 0))
    return part.op === 'not' ? part.parts[0] : this.algebra.make('not', [part])
  }

  private join(op: Operation, given: readonly Expression[]): Expression {
    const { algebra } = this
    if (op === 'not') return this.not(given[0])
    const parts = new Set<Expression>()
    let [isFlipped, isSettled] = [false, false]
    const collect = (part: Expression): void => {
      if (part.op === op) part.parts.forEach(collect)
      else if (op !== 'xor') {
        if (part.op !== 'number') parts.add(part)
        else isSettled ||= (part.value === 0) === (op === 'and')
      } else if (part.op === 'number' || part.op === 'not') {
        isFlipped = isFlipped !== (part !== algebra.zero)
        part.parts.forEach(collect)
      } else if (!parts.delete(part)) parts.add(part)
    }
    given.forEach(collect)
    if (isSettled) return algebra.number(Number(op === 'or'))
    const sorted = [...parts].sort(byAge)
    const joined =
      sorted.length > 1 ? algebra.make(op, sorted) : (sorted[0] ?? algebra.number(Number(op === 'and')))
    return isFlipped ? this.not(joined) : joined
  }

  private variablesOf(whole: Expression): readonly Expression[] {
    if (!GATES.includes(whole.op)) return [whole]
    let found = this.variables.get(whole)
    if (!found) {
      found = [...new Set(whole.parts.flatMap((part) => this.variablesOf(part)))].sort(byAge)
      this.variables.set(whole, found)
    }
    return found
  }

  private tableOf(whole: Expression, variables: readonly Expression[], known: Map<Expression, Table>): Table {
    let table = known.get(whole)
    if (table !== undefined) return table
    const { op, parts } = whole
    if (GATES.includes(op)) {
      table = parts
        .map((part) => this.tableOf(part, variables, known))
        .reduce((all, one) => (op === 'and' ? all & one : op === 'or' ? all | one : all ^ one))
      if (op === 'not') table ^= fullTable(variables.length)
    } else table = variableTable(variables.indexOf(whole), variables.length)
    known.set(whole, table)
    return table
  }

  private fromTable(table: Table, variables: readonly Expression[]): Expression {
    const full = fullTable(variables.length)
    if (table === 0n || table === full) return this.algebra.number(Number(table === full))
    // A variable that joins the rest by a single gate is peeled off.
    for (const [place, variable] of variables.entries()) {
      const [mask, shift] = [variableTable(place, variables.length), 1n << BigInt(place)]
      const [low, high] = [table & ~mask, table & mask]
      const [off, on] = [low | (low << shift), high | (high >> shift)]
      const peel = (op: Operation, literal: Expression, rest: Table): Expression =>
        this.join(op, [literal, this.fromTable(rest, variables)])
      if (off === on) continue
      if (off === 0n) return peel('and', variable, on)
      if (on === full) return peel('or', variable, off)
      if (on === 0n) return peel('and', this.not(variable), off)
      if (off === full) return peel('or', this.not(variable), on)
      if ((off ^ on) === full) return peel('xor', variable, off)
    }
    const joined = (op: Operation, terms: Expression[][]): Expression =>
      this.join(
        op,
        terms.map((literals) => this.join('and', literals)),
      )
    return cheapest([
      joined('or', this.cover(table, table, variables)[0]),
      joined('xor', this.parities(table, variables)),
      this.not(joined('or', this.cover(table ^ full, table ^ full, variables)[0])),
    ])
  }

  /** The algebraic normal form: conjunctions whose exclusive or is the table. */
  private parities(table: Table, variables: readonly Expression[]): Expression[][] {
    if (table === 0n || variables.length === 0) return table === 0n ? [] : [[]]
    this.work++
    const [off, on] = halves(table, variables.length)
    const [rest, last] = [variables.slice(0, -1), variables[variables.length - 1]]
    return [...this.parities(off, rest), ...this.parities(off ^ on, rest).map((term) => [...term, last])]
  }

  /** Minato and Morreale's irredundant sum of products, between two tables; and its own table. */
  private cover(least: Table, most: Table, variables: readonly Expression[]): [Expression[][], Table] {
    const count = variables.length
    if (least === 0n) return [[], 0n]
    if (most === fullTable(count)) return [[[]], most]
    this.work++
    const [rest, last] = [variables.slice(0, -1), variables[count - 1]]
    const [[leastOff, leastOn], [mostOff, mostOn]] = [halves(least, count), halves(most, count)]
    const [offTerms, off] = this.cover(leastOff & ~mostOn, mostOff, rest)
    const [onTerms, on] = this.cover(leastOn & ~mostOff, mostOn, rest)
    const [terms, both] = this.cover((leastOff & ~off) | (leastOn & ~on), mostOff & mostOn, rest)
    return [
      [
        ...offTerms.map((term) => [...term, this.not(last)]),
        ...onTerms.map((term) => [...term, last]),
        ...terms,
      ],
      off | both | ((on | both) << (1n << BigInt(count - 1))),
    ]
  }
}
