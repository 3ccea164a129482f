// Python's format specs: [[fill]align][sign][z][#][0][width][grouping][.precision][type]
import { InputError } from '../problems.ts'
import { fixed, scientific } from './decimal.ts'

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d{1,5})?([,_])?(?:\.(\d{1,3}))?([a-zA-Z%])?$/su
const RADIX: Partial<Record<string, number>> = { '': 10, d: 10, b: 2, o: 8, x: 16, X: 16 }

interface Spec {
  fill: string
  align?: string
  zeroPadded: boolean
  sign?: string
  plainZero: boolean
  alternate: boolean
  width: number
  grouping?: string
  precision?: number
  type: string
}

export function parseSpec(source: string): Spec {
  const match = SPEC.exec(source)
  if (!match) throw new InputError(`"${source}" is not a format. Examples: 04d, x, .2f, >8.`)
  const [, fill, align, sign, plainZero, alternate, zero, width, grouping, precision, type] = match
  return {
    fill: fill ?? (zero ? '0' : ' '),
    align,
    zeroPadded: Boolean(zero),
    sign,
    plainZero: Boolean(plainZero),
    alternate: Boolean(alternate),
    width: Number(width ?? 0),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    type: type ?? '',
  }
}

function pad(prefix: string, body: string, { fill, width }: Spec, align: string): string {
  const room = Math.max(0, width - prefix.length - [...body].length)
  if (align === '=') return prefix + fill.repeat(room) + body
  const before = align === '>' ? room : align === '^' ? room >> 1 : 0
  return fill.repeat(before) + prefix + body + fill.repeat(room - before)
}

function assemble(negative: boolean, base: string, whole: string, rest: string, spec: Spec): string {
  const prefix = (negative ? '-' : spec.sign === '-' ? '' : (spec.sign ?? '')) + base
  const align = spec.align ?? (spec.zeroPadded ? '=' : '>')
  if (!spec.grouping) return pad(prefix, whole + rest, spec, align)
  const size = /[boxX]/.test(spec.type) ? 4 : 3
  // Leading zeros are grouped like any other digit.
  const room = align === '=' && spec.fill === '0' ? spec.width - prefix.length - rest.length : 0
  const digits = whole.padStart(room - Math.floor((room - 1) / (size + 1)), '0')
  const grouped = [...digits].map((digit, index) =>
    index > 0 && (digits.length - index) % size === 0 ? spec.grouping + digit : digit,
  )
  return pad(prefix, grouped.join('') + rest, spec, align)
}

export function textFormatter(source: string): (value: string) => string {
  if (source === '') return (value) => value
  const spec = parseSpec(source)
  if (
    !/^s?$/.test(spec.type) ||
    spec.sign ||
    spec.alternate ||
    spec.grouping ||
    spec.plainZero ||
    spec.align === '='
  ) {
    throw new InputError(`The format "${source}" is for numbers, but this is text.`)
  }
  return (value) => pad('', [...value].slice(0, spec.precision).join(''), spec, spec.align ?? '<')
}

/** `bits` pads binary, octal and hexadecimal digits to the width of a word that long. */
export function integerFormatter(source: string, bits = 0): (value: number | bigint) => string {
  if (source === '') return String
  const spec = parseSpec(source)
  if (/[eEfFgG%]/.test(spec.type)) {
    const format = realFormatter(source)
    return (value) => format(Number(value))
  }
  if (spec.type === 'c') {
    return (value) =>
      pad(
        '',
        value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : '\ufffd',
        spec,
        spec.align ?? '>',
      )
  }
  const radix = RADIX[spec.type]
  if (!radix || spec.precision !== undefined || spec.plainZero || (spec.grouping === ',' && radix !== 10)) {
    throw new InputError(`The format "${source}" does not suit an integer. Examples: d, 04x, b, .1f.`)
  }
  const base = spec.alternate && radix !== 10 ? `0${spec.type}` : ''
  const least = radix === 10 ? 0 : Math.ceil(bits / Math.log2(radix))
  return (value) => {
    const digits = (value < 0 ? -value : value).toString(radix).padStart(least, '0')
    return assemble(value < 0, base, spec.type === 'X' ? digits.toUpperCase() : digits, '', spec)
  }
}

export function realFormatter(source: string): (value: number) => string {
  if (source === '') return String
  const spec = parseSpec(source)
  if (!/^[eEfFgG%]?$/.test(spec.type)) {
    throw new InputError(`The format "${source}" does not suit a real number. Examples: .2f, e, g.`)
  }
  return (value) => {
    const text = realDigits(Math.abs(value), spec)
    const [, whole, tail] = /^(\d*)(.*)$/.exec(
      /[EFG]/.test(spec.type) ? text.toUpperCase() : text,
    ) as string[]
    const rest = spec.alternate && !tail.startsWith('.') ? `.${tail}` : tail
    const negative = (value < 0 || Object.is(value, -0)) && !(spec.plainZero && parseFloat(text) === 0)
    return assemble(negative, '', whole, rest, spec)
  }
}

function realDigits(magnitude: number, { type, precision, alternate }: Spec): string {
  if (type === '' && precision === undefined) return String(magnitude)
  const places = precision ?? 6
  if (type === '%') return `${fixed(Math.min(magnitude * 100, Number.MAX_VALUE), places)}%`
  if (/f/i.test(type)) return fixed(magnitude, places)
  const isGeneral = !/e/i.test(type)
  const decimals = isGeneral ? Math.max(places, 1) - 1 : places
  const { mantissa, exponent } = scientific(magnitude, decimals)
  const trim = (digits: string): string =>
    isGeneral && !alternate ? digits.replace(/(\.\d*?)0*$/, '$1').replace(/\.$/, '') : digits
  // With no type Python keeps a digit after the point, and so turns to an exponent one place sooner.
  if (isGeneral && exponent >= -4 && exponent <= decimals - (type === '' ? 1 : 0)) {
    const digits = trim(fixed(magnitude, decimals - exponent))
    return type === '' && !digits.includes('.') ? `${digits}.0` : digits
  }
  return `${trim(mantissa)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
}
