// The domain of a type whose values are texts, too many to list.
import { textFormatter } from '#shared/template/format.ts'
import type { Domain } from './definition.ts'
import { startsOf } from './reading.ts'

/** To read a value is to try every length, so there must be a longest. */
export const LONGEST_FREE_TEXT = 1000

export function freeTexts(
  name: string,
  own: Pick<Domain<string>, 'draw' | 'nudge' | 'check'>,
): Domain<string> {
  return {
    ...own,
    isFreeText: true,
    count: Infinity,
    printer: textFormatter,
    reader(spec) {
      const print = textFormatter(spec)
      return {
        expected: `a value of the type "${name}"`,
        *read(text, at) {
          for (const start of startsOf(text, at, spec)) {
            for (let last = Math.min(text.content.length, start + LONGEST_FREE_TEXT); last >= start; last--) {
              const value = text.content.slice(start, last)
              const end = own.check(value) ? text.match(print(value), at) : -1
              if (end >= 0) yield { value, end }
            }
          }
        },
      }
    },
    shape: { type: 'text' },
    toFormula: (value) => value,
    write(value, writer) {
      writer.varint(value.length)
      for (let index = 0; index < value.length; index++) writer.varint(value.charCodeAt(index))
    },
    read: (reader) =>
      String.fromCharCode(
        ...Array.from({ length: Math.min(LONGEST_FREE_TEXT, reader.varint()) }, () => reader.varint()),
      ),
  }
}
