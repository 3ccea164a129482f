import type { Fields } from './document.ts'

/** A parameter that could have printed some texts, and the hole that prints it so. */
export interface Guess {
  name: string
  parameter: Fields
  /** Fixed text before the hole, such as "0x". */
  prefix: string
  spec: string
}

export const HEXADECIMAL = /0[xX][\da-fA-F]+/
export const DECIMAL = /-?\d+(?:\.\d+)?/

export const holeText = (name: string, { prefix, spec }: Pick<Guess, 'prefix' | 'spec'>): string =>
  `${prefix}{${name}${spec && `:${spec}`}}`

/** Digits beyond a double's are kept as text, as in a project file. */
const wholeNumber = (value: bigint): number | string =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value)

/** Several values give their own range. One alone gives every number with as many digits. */
export function guessParameter(texts: readonly string[]): Guess {
  const values = [...new Set(texts)]
  const all = (pattern: RegExp): boolean =>
    values.every((value) => new RegExp(`^(?:${pattern.source})$`).test(value))
  const lengths = values.map(({ length }) => length)
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)]

  if (all(HEXADECIMAL) && longest <= 18) {
    const spec = `${shortest > 3 ? `0${shortest - 2}` : ''}${values.some((value) => /[A-F]/.test(value)) ? 'X' : 'x'}`
    return {
      name: 'number',
      prefix: values[0].slice(0, 2),
      spec,
      parameter: { type: 'integer', min: 0, max: wholeNumber(16n ** BigInt(longest - 2) - 1n) },
    }
  }
  if (all(/[01]{4,}/) && shortest === longest && !all(/10+/))
    return { name: 'bits', prefix: '', spec: '', parameter: { type: 'bits', length: longest } }
  if (all(DECIMAL) && longest <= 15) {
    const numbers = values.map(Number)
    const decimals = Math.max(...values.map((value) => value.split('.')[1]?.length ?? 0))
    const ceiling = 10 ** values[0].replace(/^-|\..*/g, '').length - (decimals > 0 ? 0 : 1)
    const [min, max] =
      values.length > 1
        ? [Math.min(...numbers), Math.max(...numbers)]
        : [numbers[0] < 0 ? -ceiling : 0, Math.abs(numbers[0]) < 1 && decimals > 0 ? 1 : ceiling]
    if (decimals > 0)
      return {
        name: 'amount',
        prefix: '',
        spec: `.${decimals}f`,
        parameter: { type: 'real', min, max, step: Number(`1e-${decimals}`) },
      }
    return {
      name: 'number',
      prefix: '',
      spec: values.some((value) => /^0\d/.test(value)) ? `0${longest}d` : '',
      parameter: { type: 'integer', min, max },
    }
  }
  const listed = values.length > 1 ? values : values[0].split(/\s*\|\s*/)
  const opposite = [
    ['true', 'false'],
    ['on', 'off'],
    ['yes', 'no'],
  ].find((pair) => listed.every((value) => pair.includes(value)))
  return { name: 'word', prefix: '', spec: '', parameter: { type: 'choice', values: opposite ?? listed } }
}
