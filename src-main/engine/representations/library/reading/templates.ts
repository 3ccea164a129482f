// Reading a template: a macro's text, a label or a name.
import { integerFormatter, textFormatter } from '#shared/template/format.ts'
import { explore, itemsOf, type Trail } from '../../../explore.ts'
import { startsOf, type Reader, type Reading, type Text } from '../../../parameters/reading.ts'
import { numberReader } from '../../../parameters/readingNumbers.ts'
import type { Formats, Piece } from '../model.ts'
import type { Source } from './source.ts'

export type Hole = Exclude<Piece, string>

/** A node's name, or in place of one the text of an expanded instance. */
export class Name {
  readonly written: string
  /** Equal for the names of one node, in whatever format. */
  readonly key: string
  readonly isExpansion: boolean

  constructor(written: string, key: string, isExpansion = false) {
    this.written = written
    this.key = key
    this.isExpansion = isExpansion
  }
}

interface Progress {
  index: number
  end: number
  values: Trail<unknown>
  /** Of the names so far. */
  keys: string
}

/** Each way to read the pieces at `at`, as a value for each hole. Unless `isThorough`, only one of those that differ in mere values. */
export function* readTemplate(
  source: Source,
  pieces: readonly Piece[],
  at: number,
  readerOf: (hole: Hole) => Reader,
  isThorough = false,
): Generator<Reading<unknown[]>> {
  let seen: Set<string> | undefined
  function* successors({ index, end: from, values, keys }: Progress): Generator<Progress> {
    source.spend()
    const [piece, next] = [pieces[index], pieces[index + 1]]
    if (typeof piece === 'string') {
      const end = source.require(piece, from)
      if (end >= 0) yield { index: index + 1, end, values, keys }
      return
    }
    const reader = readerOf(piece)
    let count = 0
    let unfollowed: number | undefined
    const canEnd = (end: number): boolean => {
      if (typeof next !== 'string' || source.match(next, end) >= 0) return true
      unfollowed ??= end
      return false
    }
    for (const { value, end } of reader.read(source, from, canEnd)) {
      source.spend()
      count++
      const longer = value instanceof Name ? `${keys} ${value.key}` : keys
      const state = `${index} ${end}${longer}`
      if (!isThorough && seen?.has(state)) continue
      ;(seen ??= new Set()).add(state)
      yield { index: index + 1, end, values: { item: value, earlier: values }, keys: longer }
    }
    if (count > 0) return
    if (unfollowed === undefined) source.expect(from, reader.expected)
    else source.require(next as string, unfollowed)
  }
  const start: Progress = { index: 0, end: at, values: undefined, keys: '' }
  for (const { end, values } of explore(start, successors, ({ index }) => index === pieces.length))
    yield { value: itemsOf(values), end }
}

export function countReader(spec: string): Reader<bigint> {
  const print = integerFormatter(spec)
  const near = (number: bigint | number): bigint[] =>
    number >= 0 && number < 2 ** 53 ? [BigInt(Math.round(Number(number)))] : []
  return numberReader<bigint>({
    spec,
    isWhole: true,
    longest: print(2 ** 20).length,
    print,
    near,
    expected: 'a number',
  })
}

/** The starts of what `pattern` matches, longest first, that `isEnd` allows. */
function runReader(pattern: RegExp, isEnd: (next: string) => boolean): Reader<string> {
  return {
    expected: 'a name',
    *read(text, at, canEnd) {
      pattern.lastIndex = at
      const run = pattern.exec(text.content)?.[0] ?? ''
      for (let length = run.length; length > 0; length--) {
        const end = text.after(at + length)
        if (isEnd(run[length] ?? '') && canEnd(end)) yield { value: run.slice(0, length), end }
      }
    },
  }
}

/** Cultivar counts in digits, and ugp3 in capitals and digits. */
const ID = runReader(/[A-Z\d]{1,12}/y, () => true)
const ANY_NAME = runReader(/[\p{L}_.$@][\p{L}\p{N}_.$@]{0,200}/uy, (next) => !/[\p{L}\p{N}_]/u.test(next))

/** Reads a name in the identifier format and, if `takesAny`, any other word too. */
export function nameReader(
  source: Source,
  { pieces }: Formats['identifier'],
  takesAny: boolean,
): Reader<Name> {
  const holes = new Map(
    pieces.flatMap((piece) =>
      typeof piece === 'string' ? [] : [[piece, piece.spec ? countReader(piece.spec) : ID] as [Hole, Reader]],
    ),
  )
  return {
    expected: 'a name',
    read(text, at, canEnd) {
      const { isNoting } = source
      source.isNoting = false
      const own = [...readTemplate(source, pieces, at, (hole) => holes.get(hole) as Reader)]
      source.isNoting = isNoting
      const others = takesAny ? [...ANY_NAME.read(text, at, () => true)] : []
      const nameOf = (end: number, key: string): Reading<Name> => ({
        value: new Name(text.content.slice(at, end), key),
        end,
      })
      return [
        ...own.map(({ value: [id], end }) => nameOf(end, String(id))),
        ...others
          .filter(({ end }) => own.every((name) => name.end !== end))
          .map(({ value, end }) => nameOf(end, `=${value}`)),
      ]
        .sort((first, second) => second.end - first.end)
        .filter(({ end }) => canEnd(end))
    },
  }
}

/** For a hole whose format pads a text that `inner` reads. */
export function padded<Value>(inner: Reader<Value>, spec: string): Reader<Value> {
  if (spec === '') return inner
  const print = textFormatter(spec)
  return {
    expected: inner.expected,
    *read(text: Text, at) {
      for (const start of startsOf(text, at, spec)) {
        for (const { value, end: bare } of inner.read(text, start, () => true)) {
          const written = text.content.slice(start, bare)
          const end = text.match(print(text.isExact ? written : written.trim()), at)
          if (end >= bare) yield { value, end }
        }
      }
    },
  }
}
