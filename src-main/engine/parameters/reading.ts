// Reading printed values back. A reader proposes values, and keeps those that print as the text has them.
import { parseSpec } from '#shared/template/format.ts'

export interface Text {
  readonly content: string
  /** If not, white space has been taken out, and a number may be spelt in any way. */
  readonly isExact: boolean
  /** Where `printed` ends if it stands at `at`, or else -1. */
  match(printed: string, at: number): number
  /** Where the next thing starts, if one ends at `at`. */
  after(at: number): number
  /** Notes that the text from `at` to `end` has the right form, but is not allowed. */
  refuse(at: number, end: number, why: string): void
}

export interface Reading<Value> {
  value: Value
  end: number
}

export interface Reader<Value = unknown> {
  /** What it reads, in words. */
  expected: string
  /** Every way to read a value at `at`, the likeliest first. `canEnd` may be asked, to save work. */
  read(text: Text, at: number, canEnd: (end: number) => boolean): Iterable<Reading<Value>>
}

/** Where a value may start, past any padding that its format puts before it. */
export function* startsOf(text: Text, at: number, spec: string): Generator<number> {
  const { fill, width } = parseSpec(spec)
  let count = 0
  while (count < width && text.content.startsWith(fill, at + count * fill.length)) count++
  for (; count >= 0; count--) yield at + count * fill.length
}

export function listInWords(texts: readonly string[]): string {
  const shown = [...new Set(texts)].slice(0, 6).map((text) => JSON.stringify(text))
  return shown.length === 1 ? shown[0] : `one of ${shown.join(', ')}${texts.length > 6 ? '...' : ''}`
}

/** Gives an index into `texts`, trying the longest first. */
export function listedReader(texts: readonly string[]): Reader<number> {
  const order = [...texts.keys()].sort((first, second) => texts[second].length - texts[first].length)
  return {
    expected: listInWords(texts),
    read(text, at) {
      const found: Reading<number>[] = []
      for (const value of order) {
        const end = text.match(texts[value], at)
        if (end >= 0) found.push({ value, end })
      }
      return found
    },
  }
}

/** For a fixed number of letters. `complete` makes a value of those that a format's precision has left. */
export function spellingReader(
  letters: readonly string[],
  length: number,
  spec: string,
  print: (indexes: readonly number[]) => string,
  complete: (indexes: number[]) => number[] | undefined,
  expected: string,
): Reader<readonly number[]> {
  const shown = Math.min(length, parseSpec(spec).precision ?? length)
  const indexOf = new Map(letters.map((letter, index) => [letter.codePointAt(0), index]))
  return {
    expected,
    *read(text, at) {
      for (const start of startsOf(text, at, spec)) {
        const indexes: number[] = []
        let end = start
        while (indexes.length < shown) {
          const index = indexOf.get(text.content.codePointAt(end))
          if (index === undefined) break
          indexes.push(index)
          end += letters[index].length
        }
        if (indexes.length < shown) continue
        const value = complete(indexes)
        if (!value) text.refuse(start, end, `is not ${expected}`)
        else if ((end = text.match(print(value), at)) >= 0) yield { value, end }
      }
    },
  }
}
