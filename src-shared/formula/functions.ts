import { distance } from 'fastest-levenshtein'
import { TextError } from '../problems.ts'
import { literal, stored, type Code, type Emitter } from './emitter.ts'
import * as helpers from './helpers.ts'
import type { ValueType } from './scope.ts'

/** `number` and `text` accept lists of them too. */
export type Operand = ValueType | 'numberList' | 'singleNumber' | 'singleText' | 'list'

export interface Signature {
  takes: Operand[]
  /** The last operand may be repeated. */
  repeats?: boolean
  emit(emitter: Emitter, operands: Code[], offset: number): Code
}

type Helper = (...operands: never[]) => unknown

const each = (takes: Operand[], helper: Helper, gives: ValueType = 'number'): Signature => ({
  takes,
  emit: (emitter, operands, offset) =>
    emitter.map(gives, operands, offset, (...elements) => emitter.call(helper, ...elements)),
})

const fold = (initial: string, step: (total: string, element: string) => string): Signature => ({
  takes: ['number'],
  emit: (emitter, [list]) => emitter.reduce(list, initial, step),
})

const ofWhole = (takes: Operand, helper: Helper): Signature => ({
  takes: [takes],
  emit: (emitter, [list]) => emitter.value('number', emitter.call(helper, emitter.materialize(list))),
})

const rearranged = (helper: Helper): Signature => ({
  takes: ['numberList'],
  emit: (emitter, [list]) =>
    stored('number', emitter.declare(emitter.call(helper, emitter.materialize(list))), list.length),
})

const split = (helper: (text: string) => string[]): Signature => ({
  takes: ['singleText'],
  emit: (emitter, [text]) => stored('text', emitter.declare(emitter.call(helper, text.at('0')))),
})

const extreme = (name: 'min' | 'max', initial: string): Signature[] => [
  fold(initial, (total, element) => `Math.${name}(${total}, ${element})`),
  { ...each(['number', 'number'], Math[name]), repeats: true },
]

const journey = (isClosed: boolean): Signature => ({
  takes: ['numberList', 'distances'],
  emit: (emitter, [stops, distances]) =>
    emitter.value('number', `${distances.at('0')}.along(${emitter.materialize(stops)}, ${isClosed})`),
})

const sum: Signature = {
  takes: ['number'],
  emit: (emitter, [list]) =>
    list.array
      ? emitter.value('number', emitter.call(helpers.total, list.array))
      : emitter.reduce(list, '0', (total, element) => `${total} + ${element}`),
}

function range(emitter: Emitter, from: Code, to: Code): Code {
  const length =
    from.constant !== undefined && to.constant !== undefined
      ? helpers.rangeLength(from.constant, to.constant)
      : emitter.declare(emitter.call(helpers.rangeLength, from.at('0'), to.at('0')))
  return { type: 'number', length, at: (index) => `(${from.at('0')} + ${index})` }
}

const MATH =
  'abs sign sqrt cbrt exp log log2 log10 floor ceil trunc sin cos tan asin acos atan sinh cosh tanh'

const table: Record<string, Signature[]> = {
  ...Object.fromEntries(MATH.split(' ').map((name) => [name, [each(['number'], Math[name as 'abs'])]])),
  ln: [each(['number'], Math.log)],
  pow: [each(['number', 'number'], Math.pow)],
  atan2: [each(['number', 'number'], Math.atan2)],
  hypot: [each(['number', 'number'], Math.hypot)],
  round: [each(['number'], helpers.round), each(['number', 'number'], helpers.round)],
  clamp: [
    each(['number', 'number', 'number'], (value: number, low: number, high: number) =>
      Math.min(Math.max(value, low), high),
    ),
  ],
  min: extreme('min', 'Infinity'),
  max: extreme('max', '-Infinity'),
  sum: [sum],
  prod: [fold('1', (total, element) => `${total} * ${element}`)],
  any: [fold('0', (total, element) => `${element} ? 1 : ${total}`)],
  all: [fold('1', (total, element) => `${element} ? ${total} : 0`)],
  mean: [
    {
      takes: ['number'],
      emit: (emitter, [list], offset) =>
        emitter.value('number', `${sum.emit(emitter, [list], offset).at('0')} / ${list.length ?? 1}`),
    },
  ],
  norm: [
    {
      takes: ['number'],
      emit(emitter, [list]) {
        const squares = emitter.reduce(
          list,
          '0',
          (total, x) => `${total} + ${emitter.call(helpers.square, x)}`,
        )
        return emitter.value('number', `Math.sqrt(${squares.at('0')})`)
      },
    },
  ],
  dot: [
    {
      takes: ['numberList', 'numberList'],
      emit: (emitter, lists, offset) =>
        sum.emit(emitter, [emitter.map('number', lists, offset, (a, b) => `${a} * ${b}`)], offset),
    },
  ],
  median: [ofWhole('numberList', helpers.median)],
  variance: [ofWhole('numberList', helpers.variance)],
  std: [ofWhole('numberList', (values: number[]) => Math.sqrt(helpers.variance(values)))],
  argmin: [ofWhole('numberList', (values: number[]) => helpers.extremeIndex(values, -1))],
  argmax: [ofWhole('numberList', (values: number[]) => helpers.extremeIndex(values, 1))],
  distinct: [ofWhole('list', helpers.distinct), each(['singleText'], helpers.distinct)],
  count: [
    { ...fold('0', (total, element) => `${total} + (${element} ? 1 : 0)`), takes: ['numberList'] },
    each(['text', 'text'], helpers.occurrences),
  ],
  len: [
    {
      takes: ['list'],
      emit: (emitter, [{ length }]) =>
        typeof length === 'number' ? literal(length) : emitter.value('number', `${length}`),
    },
    each(['singleText'], (text: string) => [...text].length),
  ],
  sort: [rearranged(helpers.sorted)],
  cumsum: [rearranged(helpers.runningTotals)],
  reverse: [
    {
      takes: ['list'],
      emit: (_, [{ type, length, at }]) => ({
        type,
        length,
        at: (index) => at(`(${length} - 1 - ${index})`),
      }),
    },
    each(['singleText'], (text: string) => [...text].reverse().join(''), 'text'),
  ],
  range: [
    { takes: ['singleNumber'], emit: (emitter, [to]) => range(emitter, literal(0), to) },
    { takes: ['singleNumber', 'singleNumber'], emit: (emitter, [from, to]) => range(emitter, from, to) },
  ],
  contains: [each(['text', 'text'], (text: string, part: string) => Number(text.includes(part)))],
  startsWith: [each(['text', 'text'], (text: string, part: string) => Number(text.startsWith(part)))],
  endsWith: [each(['text', 'text'], (text: string, part: string) => Number(text.endsWith(part)))],
  matches: [each(['text', 'text'], helpers.matches)],
  distance: [each(['text', 'text'], distance)],
  number: [each(['text'], helpers.parseNumber)],
  lower: [each(['text'], (text: string) => text.toLowerCase(), 'text')],
  upper: [each(['text'], (text: string) => text.toUpperCase(), 'text')],
  trim: [each(['text'], (text: string) => text.trim(), 'text')],
  chars: [split((text) => [...text])],
  words: [split((text) => text.match(/\S+/g) ?? [])],
  lines: [split(helpers.lines)],
  tour: [journey(true)],
  path: [journey(false)],
}

export const FUNCTIONS: ReadonlyMap<string, Signature[]> = new Map(Object.entries(table))

const OPERANDS: Record<Operand, { words: string; fits(code: Code): boolean }> = {
  number: { words: 'numbers', fits: (code) => code.type === 'number' },
  text: { words: 'text', fits: (code) => code.type === 'text' },
  numberList: {
    words: 'a list of numbers',
    fits: (code) => code.type === 'number' && code.length !== undefined,
  },
  singleNumber: { words: 'a number', fits: (code) => code.type === 'number' && code.length === undefined },
  singleText: { words: 'a text', fits: (code) => code.type === 'text' && code.length === undefined },
  distances: { words: 'distances', fits: (code) => code.type === 'distances' },
  list: { words: 'a list', fits: (code) => code.length !== undefined },
}

export function describe(code: Code): string {
  if (code.type === 'distances') return code.type
  return code.length === undefined ? `a ${code.type}` : `a list of ${code.type}s`
}

export function chooseSignature(
  name: string,
  options: Signature[],
  operands: Code[],
  offset: number,
): Signature {
  const chosen = options.find(
    ({ takes, repeats }) =>
      (repeats ? operands.length >= takes.length : operands.length === takes.length) &&
      operands.every((operand, index) => OPERANDS[takes[Math.min(index, takes.length - 1)]].fits(operand)),
  )
  if (chosen) return chosen
  const wanted = options.map(({ takes }) => `(${takes.map((operand) => OPERANDS[operand].words).join(', ')})`)
  const given = operands.map(describe).join(', ')
  throw new TextError(`${name} takes ${wanted.join(' or ')}, but was given (${given}).`, offset)
}
