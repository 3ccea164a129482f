// Making a genome from values that a user wrote.
import { counted } from '#shared/numbers.ts'
import { InputError, suggest } from '#shared/problems.ts'
import type { CellForm } from '../../parameters/definition.ts'
import type { Scale } from '../../parameters/scale.ts'
import type { Values } from '../definition.ts'
import type { Gene } from './gene.ts'
import type { Cells, CellSpace } from './space.ts'

/** A table's cell, which is a number or a text depending on what it is for. */
export interface Ambiguous {
  text: string
  /** Throws an `InputError` if it is not one. */
  toNumber(): number
}

const isAmbiguous = (value: unknown): value is Ambiguous =>
  typeof (value as Ambiguous | null)?.toNumber === 'function'
/** In capitals, so that ß is SS. */
const loosely = (name: string): string => name.trim().normalize().toUpperCase()

export function cellsFromValues(genes: readonly Gene[], space: CellSpace, values: Values): Cells {
  const cells = space.blank()
  const total = genes.reduce((sum, gene) => sum + gene.valueScales.length, 0)
  if (Array.isArray(values) && values.length !== total)
    throw new InputError(`Expected ${counted(total, 'value')}, but found ${values.length}.`)
  const find = Array.isArray(values) ? undefined : finder(values, genes)
  let taken = 0
  for (const gene of genes) {
    const { length } = gene.valueScales
    const list = find
      ? listFor(gene, find, Object.keys(values))
      : (values as unknown[]).slice(taken, (taken += length))
    if (list.length !== length)
      throw new InputError(`"${gene.name}" needs ${counted(length, 'value')}, but has ${list.length}.`)
    const numbers = list.map((value, index) => {
      try {
        return numberFor(value, gene.valueScales[index], gene.labels)
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`${gene.name}${length > 1 ? `[${index}]` : ''}: ${error.message}`)
          : error
      }
    })
    if (gene.constraint && new Set(numbers).size < length)
      throw new InputError(`"${gene.name}" must not hold a value twice.`)
    gene.write(numbers, cells)
  }
  return cells
}

/** Letter case is forgiven, except where it tells two genes apart. */
function finder(values: Record<string, unknown>, genes: readonly Gene[]): (name: string) => unknown {
  const exact = new Set(genes.map(({ name }) => name))
  const loose = new Map(
    Object.entries(values).flatMap(([name, value]) =>
      exact.has(name.replace(/\[\d+\]$/, '')) ? [] : [[loosely(name), value]],
    ),
  )
  return (name) => (Object.hasOwn(values, name) ? values[name] : loose.get(loosely(name)))
}

/** A list comes whole under the gene's name, or value by value as `x[0]`, `x[1]`... */
function listFor(
  { name, shape, valueScales }: Gene,
  find: (name: string) => unknown,
  given: string[],
): unknown[] {
  const whole = find(name)
  if (whole === undefined) {
    const names = shape === 'single' ? [name] : valueScales.map((_, index) => `${name}[${index}]`)
    const missing = names.find((part) => find(part) === undefined)
    if (missing) throw new InputError(`There is no value for "${missing}".${suggest(missing, given)}`)
    return names.map(find)
  }
  const text = isAmbiguous(whole) ? whole.text : whole
  if (shape === 'single' || typeof text !== 'string') return Array.isArray(whole) ? whole : [whole]
  if (shape === 'text' || (/^[01]+$/.test(text) && text.length === valueScales.length)) return [...text]
  return (text.replace(/^\[|\]$/g, '').match(/"[^"]*"|[^\s,;]+/g) ?? []).map((word) =>
    word.replace(/^"|"$/g, ''),
  )
}

/** One value as it prints. A permutation may have any delimiter, so its labels are picked out of the text. */
export function numbersFromText({ scales, labels, shape }: CellForm, text: string): number[] {
  const longestFirst = (labels ?? []).map(String).sort((a, b) => b.length - a.length)
  const anyLabel = new RegExp(longestFirst.map((label) => label.replace(/[^\w\s]/g, '\\$&')).join('|'), 'g')
  const words = shape === 'single' ? [text] : shape === 'order' ? (text.match(anyLabel) ?? []) : [...text]
  if (words.length !== scales.length)
    throw new InputError(`Expected ${counted(scales.length, 'value')}, but found ${words.length}.`)
  return words.map((word, index) => numberFor(word, scales[index], labels))
}

function numberFor(value: unknown, scale: Scale, labels: Gene['labels']): number {
  const text = isAmbiguous(value) ? value.text : String(value)
  if (labels && typeof labels[0] === 'string') {
    const alike = labels.filter((label) => loosely(String(label)) === loosely(text))
    const index = labels.indexOf(labels.includes(text) || alike.length !== 1 ? text : alike[0])
    if (index < 0)
      throw new InputError(`"${text}" is not one of its values.${suggest(text, labels as string[])}`)
    return index
  }
  const number = isAmbiguous(value)
    ? value.toNumber()
    : /^\s*[-+]?[\d.]/.test(text) && !Array.isArray(value)
      ? Number(text)
      : NaN
  if (Number.isNaN(number)) throw new InputError(`"${text}" is not a number.`)
  if (labels) {
    if (!labels.includes(number)) throw new InputError(`${number} is not one of its values.`)
    return labels.indexOf(number)
  }
  // Another program's 0.30000000000000004 is our 0.3; anything further off is the user's to decide.
  const nearest = scale.snap(number)
  if (Math.abs(nearest - number) <= 1e-9 * scale.step) return nearest
  const isInside = number >= scale.min && number <= scale.max
  throw new InputError(
    isInside
      ? `${number} is between its steps; the nearest is ${nearest}.`
      : `${number} is outside ${scale.min} to ${scale.max}.`,
  )
}
