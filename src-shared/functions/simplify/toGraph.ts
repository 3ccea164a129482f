// Lays expressions out as they will be read, so that what is checked is exactly what is shown.
import type { Operation } from '../operations.ts'
import { coefficientOf, factorsOf, type Expression, type Factor } from './algebra.ts'
import { Graph } from './graph.ts'
import { asFraction } from './rounding.ts'

const degreeOf = (term: Expression): number =>
  term.op === 'number'
    ? -Infinity
    : factorsOf(term).reduce((total, [base, exponent]) => total + (base.op === 'input' ? exponent : 0), 0)

/** By the columns' order, and of one column the higher power first. */
function byFactors(first: Expression, second: Expression): number {
  const [[our], [their]] = [factorsOf(first), factorsOf(second)]
  return our[0].id - their[0].id || their[1] - our[1]
}

export function layOut(outputs: readonly Expression[]): Graph {
  const graph = new Graph()
  const known = new Map<Expression, number>()
  const chain = (op: Operation, places: readonly number[]): number =>
    places.length > 0 ? places.reduce((left, right) => graph.apply(op, left, right)) : graph.number(1)

  function number(value: number): number {
    const [top, bottom] = asFraction(value) ?? []
    return top && bottom ? graph.apply('div', graph.number(top), graph.number(bottom)) : graph.number(value)
  }

  function raised([base, exponent]: Factor): number {
    if (exponent === 1) return place(base)
    if (exponent === 2 || exponent === 3) return graph.apply(exponent === 2 ? 'square' : 'cube', place(base))
    return graph.apply('pow', place(base), number(exponent))
  }

  function quotient(coefficient: number, factors: readonly Factor[]): number {
    const [top, bottom] = asFraction(coefficient) ?? [coefficient, 1]
    const roots = factors.filter(([, exponent]) => Math.abs(exponent) === 0.5)
    const side = (sign: number, scale: number): number[] => [
      ...(scale === 1 ? [] : [graph.number(scale)]),
      ...factors
        .filter((factor) => factor[1] * sign > 0 && !roots.includes(factor))
        .map(([base, exponent]) => raised([base, exponent * sign])),
    ]
    const [over, under] = [side(1, top), side(-1, bottom)]
    if (roots.length > 0) {
      const sign = roots.some(([, exponent]) => exponent > 0) ? 1 : -1
      const inside = quotient(
        1,
        roots.map(([base, exponent]) => [base, 2 * sign * exponent]),
      )
      ;(sign > 0 ? over : under).push(graph.apply('sqrt', inside))
    }
    return under.length > 0 ? graph.apply('div', chain('mul', over), chain('mul', under)) : chain('mul', over)
  }

  const magnitude = (term: Expression): number => quotient(Math.abs(coefficientOf(term)), factorsOf(term))
  const signed = (term: Expression): number =>
    coefficientOf(term) < 0 ? graph.apply('neg', magnitude(term)) : magnitude(term)

  function sum(parts: readonly Expression[]): number {
    const terms = parts.toSorted(
      (first, second) => degreeOf(second) - degreeOf(first) || byFactors(first, second),
    )
    // 1 - x, rather than -x + 1.
    const [first] = terms.splice(
      Math.max(
        0,
        terms.findIndex((term) => coefficientOf(term) > 0),
      ),
      1,
    )
    return terms.reduce(
      (left, term) => graph.apply(coefficientOf(term) < 0 ? 'sub' : 'add', left, magnitude(term)),
      signed(first),
    )
  }

  function build(whole: Expression): number {
    const { op, value, parts, spelling } = whole
    if (op === 'number' || op === 'product') return signed(whole)
    if (op === 'sum') return sum(parts)
    if (op === 'and' || op === 'or' || op === 'xor') return chain(op, parts.map(place))
    const isBounded = (op === 'min' || op === 'max') && parts[0].op === 'number'
    return graph.add({ op, value, operands: (isBounded ? parts.toReversed() : parts).map(place), spelling })
  }

  function place(whole: Expression): number {
    if (!known.has(whole)) known.set(whole, build(whole))
    return known.get(whole) as number
  }

  graph.outputs = outputs.map(place)
  return graph
}
