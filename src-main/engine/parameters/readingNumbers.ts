import { parseSpec } from '#shared/template/format.ts'
import { startsOf, type Reader } from './reading.ts'

const DIGITS: Partial<Record<string, string>> = { b: '01', o: '0-7', x: '\\da-f' }
/** How much longer than any value a number may be, and still be called out of range. */
const SLACK = 30

export interface Numbers<Value> {
  spec: string
  isWhole: boolean
  /** No value prints longer. */
  longest: number
  print(value: Value): string
  /** The values that might print as this number, best first. */
  near(number: bigint | number): Value[]
  expected: string
}

/** Undoes a numeric format spec. Numbers may touch, so every shorter reading is offered too. */
export function numberReader<Value>({
  spec,
  isWhole,
  longest,
  print,
  near,
  expected,
}: Numbers<Value>): Reader<Value> {
  const { type, fill, align, grouping, width } = parseSpec(spec)
  const radix = type.toLowerCase()
  const isInteger = isWhole && !/[efg%]/.test(radix)
  const digit = `[${DIGITS[radix] ?? '\\d'}${grouping ?? ''}]`
  const padding = align === '=' && fill !== '0' ? `\\u{${fill.codePointAt(0)?.toString(16)}}*` : ''
  const body = isInteger ? `${digit}+` : `(?:${digit}+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?`
  const form = new RegExp(
    type === 'c'
      ? '^()(.)'
      : `^([-+ ]?)${DIGITS[radix] ? `(?:0${radix})?` : ''}${padding}(${body})${type === '%' ? '%' : ''}`,
    'isu',
  )

  function numberIn(token: string): bigint | number | undefined {
    const [whole, sign, written] = form.exec(token) ?? []
    if (whole !== token) return undefined
    if (type === 'c') return BigInt(written.codePointAt(0) as number)
    const digits = written.replace(/[,_]/g, '')
    if (digits === '') return undefined
    if (!isInteger) return Number(sign.trim() + digits) / (type === '%' ? 100 : 1)
    return (sign === '-' ? -1n : 1n) * BigInt(DIGITS[radix] ? `0${radix}${digits}` : digits)
  }
  /** What a value's text says, which may be less than the value. */
  const said = (value: Value): bigint | number | undefined => {
    const printed = print(value)
    return numberIn(form.exec(printed.slice(printed.search(/[-+\da-f]/i)))?.[0] ?? '')
  }

  return {
    expected,
    *read(text, at, canEnd) {
      const { content } = text
      for (const start of startsOf(text, at, fill === '0' && (align ?? '=') === '=' ? '' : spec)) {
        const longestToken = form.exec(content.slice(start, start + longest + SLACK))?.[0] ?? ''
        for (let length = longestToken.length; length > 0; length--) {
          const isAll = length === longestToken.length
          if (width === 0 && !canEnd(text.after(start + length))) continue
          const number = numberIn(longestToken.slice(0, length))
          if (number === undefined) continue
          const values = near(number)
          const value = values.find((value) => text.match(print(value), at) >= text.after(start + length))
          const respelt = text.isExact || !isAll ? undefined : values.find((value) => said(value) === number)
          if (value !== undefined) yield { value, end: text.match(print(value), at) }
          else if (respelt !== undefined) yield { value: respelt, end: text.after(start + length) }
          else if (isAll && !/\d/.test(content[at - 1] ?? ''))
            text.refuse(start, start + length, `is not ${expected}`)
        }
      }
    },
  }
}
