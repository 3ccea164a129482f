// What each primitive means, as JavaScript. A protected one equals the ordinary one wherever that is defined.
import type { Primitive } from './term.ts'

export interface Meaning {
  /** From its operands, each of which is a name or a number in parentheses. */
  value(a: string, b: string, c: string): string
  /** Its derivative by each operand; `result` names its value. Absent if it is level wherever it has one. */
  slopes?(result: string, a: string, b: string, c: string): string[]
}

const ofMath = (name: string, slope?: (result: string, a: string) => string): Meaning => ({
  value: (a) => `Math.${name}(${a})`,
  slopes: slope && ((result, a) => [slope(result, a)]),
})
const truth = (test: (a: string, b: string) => string): Meaning => ({
  value: (a, b) => `${test(a, b)} ? 1 : 0`,
})
const either = (test: (a: string, b: string) => string): Meaning => ({
  value: (a, b) => `${test(a, b)} ? ${a} : ${b}`,
  slopes: (_, a, b) => [`${test(a, b)} ? 1 : 0`, `${test(a, b)} ? 0 : 1`],
})
const arc = (name: string, sign: number): Meaning => ({
  value: (a) => `Math.${name}(${a} > 1 ? 1 : ${a} < -1 ? -1 : ${a})`,
  slopes: (_, a) => [`Math.abs(${a}) < 1 ? ${sign} / Math.sqrt(1 - ${a} * ${a}) : 0`],
})

export const MEANINGS: Record<Primitive, Meaning> = {
  add: { value: (a, b) => `${a} + ${b}`, slopes: () => ['1', '1'] },
  sub: { value: (a, b) => `${a} - ${b}`, slopes: () => ['1', '-1'] },
  mul: { value: (a, b) => `${a} * ${b}`, slopes: (_, a, b) => [b, a] },
  div: {
    value: (a, b) => `${b} === 0 ? 1 : ${a} / ${b}`,
    slopes: (result, _, b) => [`${b} === 0 ? 0 : 1 / ${b}`, `${b} === 0 ? 0 : -${result} / ${b}`],
  },
  pow: {
    value: (a, b) =>
      `${a} === 0 && ${b} < 0 ? 1 : Math.pow(Math.floor(${b}) === ${b} ? ${a} : Math.abs(${a}), ${b})`,
    slopes: (result, a, b) => [
      `${a} === 0 ? 0 : ${b} * ${result} / ${a}`,
      `${a} === 0 ? 0 : ${result} * Math.log(Math.abs(${a}))`,
    ],
  },
  min: either((a, b) => `${a} < ${b}`),
  max: either((a, b) => `${a} > ${b}`),
  neg: { value: (a) => `-${a}`, slopes: () => ['-1'] },
  abs: ofMath('abs', (_, a) => `Math.sign(${a})`),
  sign: { value: (a) => `${a} > 0 ? 1 : ${a} < 0 ? -1 : 0` },
  floor: ofMath('floor'),
  ceil: ofMath('ceil'),
  sqrt: {
    value: (a) => `Math.sqrt(Math.abs(${a}))`,
    slopes: (result, a) => [`${a} === 0 ? 0 : ${result} / (2 * ${a})`],
  },
  exp: ofMath('exp', (result) => result),
  log: {
    value: (a) => `${a} === 0 ? 0 : Math.log(Math.abs(${a}))`,
    slopes: (_, a) => [`${a} === 0 ? 0 : 1 / ${a}`],
  },
  sin: ofMath('sin', (_, a) => `Math.cos(${a})`),
  cos: ofMath('cos', (_, a) => `-Math.sin(${a})`),
  tan: ofMath('tan', (result) => `1 + ${result} * ${result}`),
  asin: arc('asin', 1),
  acos: arc('acos', -1),
  atan: ofMath('atan', (_, a) => `1 / (1 + ${a} * ${a})`),
  sinh: ofMath('sinh', (_, a) => `Math.cosh(${a})`),
  cosh: ofMath('cosh', (_, a) => `Math.sinh(${a})`),
  tanh: ofMath('tanh', (result) => `1 - ${result} * ${result}`),
  less: truth((a, b) => `${a} < ${b}`),
  atMost: truth((a, b) => `${a} <= ${b}`),
  equal: truth((a, b) => `${a} === ${b}`),
  and: truth((a, b) => `${a} !== 0 && ${b} !== 0`),
  or: truth((a, b) => `${a} !== 0 || ${b} !== 0`),
  xor: truth((a, b) => `(${a} !== 0) !== (${b} !== 0)`),
  not: truth((a) => `${a} === 0`),
  if: {
    value: (a, b, c) => `${a} !== 0 ? ${b} : ${c}`,
    slopes: (_, a) => ['0', `${a} !== 0 ? 1 : 0`, `${a} !== 0 ? 0 : 1`],
  },
}
