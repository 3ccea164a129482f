// The ugp3 parameter types that mean the same wherever they stand.
import type { Fields } from '#shared/editing/document.ts'
import { suggest } from '#shared/problems.ts'
import type { Notes } from './constraintsNotes.ts'
import type { XmlElement } from './xml.ts'

/** A parameter, and the format spec of the holes that print it. */
export interface Converted {
  settings: Fields
  spec?: string
}

export const BASES: Partial<Record<string, string>> = { bin: '', oct: 'o', hex: 'x' }
export const FLOAT_SPEC = '.15g'
/** Half the largest double, so that a range's width is still a number. */
const WIDEST = Number.MAX_VALUE / 2

const STRUCTURAL_TYPES = [
  'innerForwardLabel',
  'innerBackwardLabel',
  'innerGenericLabel',
  'outerLabel',
  'selfRef',
  'uniqueTag',
  'definedType',
]

/** ugp3 takes any attribute whose name contains "type". */
export function typeOf(item: XmlElement): string {
  return item.string([...item.attributes.keys()].find((name) => name.includes('type')) ?? 'type')
}

/** Numbers if every one would print as it is written, so that formulas can reckon with them. */
function listedValues(item: XmlElement, fewest: number): (string | number)[] {
  const texts = item.children('value').map((value) => value.text())
  if (texts.length < fewest) throw item.error(`a ${typeOf(item)} needs at least ${fewest} <value>.`)
  const isNumeric = texts.every((text) => /^-?[\d.]{1,15}$/.test(text) && String(Number(text)) === text)
  return isNumeric ? texts.map(Number) : texts
}

function rangeOf<Value extends number | bigint>(
  item: XmlElement,
  notes: Notes,
  read: (name: string) => Value,
): Value[] {
  const [min, max] = ['minimum', 'maximum'].map(read)
  notes.addIfCut(item, 'minimum', min)
  notes.addIfCut(item, 'maximum', max)
  if (min > max) throw item.error(`the range is empty: minimum is ${min}, but maximum is ${max}.`)
  return [min, max]
}

const VALUE_TYPES: Record<string, (item: XmlElement, notes: Notes) => Converted> = {
  integer(item, notes) {
    const base = item.string('base', 'dec')
    if (base !== 'dec') notes.add(item, `base="${base}" was dropped: ugp3 prints every integer in decimal.`)
    const [min, max] = rangeOf(item, notes, (name) => item.long(name)).map((end) =>
      Number.isSafeInteger(Number(end)) ? Number(end) : String(end),
    )
    return { settings: { type: 'integer', min, max } }
  },
  float(item, notes) {
    let [min, max] = rangeOf(item, notes, (name) => item.real(name))
    if (!Number.isFinite(max - min)) {
      ;[min, max] = [Math.max(min, -WIDEST), Math.min(max, WIDEST)]
      notes.add(item, `The range was too wide to draw from, and now goes from ${min} to ${max}.`)
    }
    return { settings: { type: 'real', min, max }, spec: FLOAT_SPEC }
  },
  constant: (item) => ({ settings: { type: 'choice', values: listedValues(item, 1) } }),
  combinatorial: (item) => ({
    settings: { type: 'permutation', values: listedValues(item, 2), delimiter: item.string('delimiter') },
  }),
  bitArray(item, notes) {
    const base = item.string('base')
    if (!Object.hasOwn(BASES, base)) throw item.error(`the base is bin, oct or hex, not "${base}".`)
    const pattern = item.attribute('pattern')
    const length = item.integer('length', pattern?.length)
    if (pattern && length !== pattern.length)
      notes.add(item, `length="${length}" was dropped: the pattern has ${pattern.length} bits.`)
    const size = pattern && /[^-]/.test(pattern) ? { pattern } : { length: pattern?.length || length }
    const isZero = item.attribute('initNull') !== undefined
    return { settings: { type: 'bits', ...size, ...(isZero && { drawZeros: true }) }, spec: BASES[base] }
  },
  environment(item, notes) {
    const variable = item.string('variable')
    const value = Object.hasOwn(process.env, variable) ? process.env[variable] : undefined
    notes.add(
      item,
      value === undefined
        ? `The environment variable ${variable} is not set, so "${item.string('name')}" prints nothing. Runs do not read the environment.`
        : `"${item.string('name')}" is fixed at today's value of the environment variable ${variable}, which is now written in the project. Runs do not read the environment.`,
    )
    return { settings: { type: 'choice', values: [value ?? ''] } }
  },
}

export function convertValue(item: XmlElement, notes: Notes): Converted {
  const type = typeOf(item)
  if (Object.hasOwn(VALUE_TYPES, type)) return VALUE_TYPES[type](item, notes)
  throw item.error(
    `unknown type "${type}".${suggest(type, [...Object.keys(VALUE_TYPES), ...STRUCTURAL_TYPES])}`,
  )
}
