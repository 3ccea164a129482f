import { z } from 'zod'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { textFormatter } from '#shared/template/format.ts'
import { defineParameterType, type Domain } from './definition.ts'
import { spellingReader } from './reading.ts'
import { indexScale } from './scale.ts'
import { repeats } from './steps.ts'

export const characters = defineParameterType({
  name: 'characters',
  summary: 'A text of fixed length, over any alphabet.',
  settings: z.object({
    alphabet: z
      .string()
      .min(1)
      .meta({ description: 'The characters allowed.', examples: ['ACGT'] }),
    length: z
      .int()
      .min(1)
      .max(LIMITS.listLength)
      .meta({ examples: [8] }),
  }),
  domain({ alphabet, length }): Domain<readonly number[]> {
    const letters = [...alphabet]
    const repeated = letters.find((letter, index) => letters.indexOf(letter) < index)
    if (repeated) throw new InputError(`The alphabet has "${repeated}" twice.`)
    const spell = (indexes: readonly number[]): string => indexes.map((index) => letters[index]).join('')
    const printer = (spec: string): ((indexes: readonly number[]) => string) => {
      const format = textFormatter(spec)
      return (indexes) => format(spell(indexes))
    }
    return {
      count: letters.length ** length,
      draw: (random) => Array.from({ length }, () => random.below(letters.length)),
      check: (indexes) => indexes.length === length && indexes.every((index) => index in letters),
      nudge(indexes, strength, random) {
        const changed = [...indexes]
        for (let left = repeats(strength, length, random); left > 0; left--) {
          const place = random.below(length)
          changed[place] = random.other(letters.length, indexes[place])
        }
        return changed
      },
      printer,
      reader: (spec) =>
        spellingReader(
          letters,
          length,
          spec,
          printer(spec),
          (indexes) => Array.from({ length }, (_, place) => indexes[place] ?? 0),
          `${length} of the characters ${JSON.stringify(alphabet)}`,
        ),
      shape: { type: 'text' },
      toFormula: spell,
      write: (indexes, writer) => indexes.forEach((index) => writer.varint(index)),
      read: (reader) => Array.from({ length }, () => reader.varint()),
      cells: {
        scales: Array(length).fill(indexScale(letters.length, false)),
        labels: letters,
        shape: 'text',
      },
    }
  },
})
