// A library's parameters as ugp3's items. Each throws an `InputError` that says why one cannot be.
import type { Domain } from '#engine/parameters/definition.ts'
import { printAll, type Listed } from '#engine/parameters/values.ts'
import type { LocalSlot } from '#engine/representations/library/model.ts'
import type { Fields } from '#shared/editing/document.ts'
import { InputError } from '#shared/problems.ts'
import type { OutlineSubSection } from './constraintsOutline.ts'
import { BASES, FLOAT_SPEC } from './constraintsValues.ts'
import { element, escapeXml, type Attributes } from './xmlWriter.ts'

const MOST_LISTED = 1024

export interface XmlItem {
  attributes: Attributes
  content?: string[]
  /** How it differs, if it does. */
  remark?: string
}

const listOf = (texts: readonly string[]): string[] =>
  texts.flatMap((text) => element('value', {}, escapeXml(text)))

export function valueItem(settings: Fields, { cells, printer }: Domain, spec: string): XmlItem {
  const { type, min, max, step, scale, pattern, length, drawZeros, delimiter } = settings
  const texts = (): string[] => printAll(cells?.labels as Listed[], spec)
  if (type === 'choice' || type === 'orderedChoice') {
    const remark = type === 'choice' ? undefined : 'It became a constant, whose values have no order.'
    return { attributes: { type: 'constant' }, content: listOf(texts()), remark }
  }
  if (type === 'permutation') {
    if (delimiter === '' || texts().length < 2)
      throw new InputError("ugp3's permutations need a delimiter and two values.")
    return { attributes: { type: 'combinatorial', delimiter: String(delimiter) }, content: listOf(texts()) }
  }
  if (type === 'bits') {
    const base = Object.keys(BASES).find((name) => BASES[name] === (spec === 'b' ? '' : spec))
    if (!base) throw new InputError(`ugp3 prints bits plainly or with the formats b, o and x, not "${spec}".`)
    const size = pattern ? { pattern: String(pattern) } : { length: Number(length) }
    return { attributes: { type: 'bitArray', base, ...size, initNull: drawZeros ? true : undefined } }
  }
  const range = { minimum: String(min), maximum: String(max) }
  if (type === 'integer' && step === 1 && /^d?$/.test(spec)) {
    if (BigInt(range.maximum) >= 2n ** 63n) throw new InputError("ugp3's integers end at 2^63 - 1.")
    return { attributes: { type: 'integer', ...range } }
  }
  if (type === 'real' && !step && scale === 'linear' && (spec === FLOAT_SPEC || spec === '')) {
    const remark = spec === '' ? 'ugp3 prints it with 15 digits, as the format .15g does.' : undefined
    return { attributes: { type: 'float', ...range }, remark }
  }
  if (type !== 'integer' && type !== 'real') throw new InputError(`ugp3 has nothing like the type "${type}".`)
  const steps = cells?.scales[0]
  if (!steps || steps.count > MOST_LISTED)
    throw new InputError(
      `ugp3's numbers have no step, log scale or format, and this has more than ${MOST_LISTED} values to list instead.`,
    )
  const print = printer(spec)
  return {
    attributes: { type: 'constant' },
    content: listOf(Array.from({ length: steps.count }, (_, index) => print(steps.valueAt(index)))),
    remark: "It became a list of constants, since ugp3's numbers have no step or format.",
  }
}

/** `isDrawn` for a macro of the body, and `isAll` if the subSection is the whole individual. */
export function innerLabel(
  slot: LocalSlot,
  place: OutlineSubSection | undefined,
  isDrawn: boolean,
  isAll: boolean,
): XmlItem {
  const { forward, backward, self, framesUp, first, last } = slot
  const levels = Number(isDrawn && place?.body !== place?.unit)
  if (!place?.unit || (framesUp > levels && !isAll))
    throw new InputError(
      "ugp3's inner labels keep to one prologue, pool of macros and epilogue, and this reaches further.",
    )
  if (!forward && !backward) throw new InputError('ugp3 has no label that only names its own node.')
  const [hasPrologue, hasEpilogue] = [place.prologue, place.epilogue].map(
    (end) => framesUp >= levels && end !== undefined,
  )
  if ((backward && !first && !hasPrologue) || (forward && !last && !hasEpilogue))
    throw new InputError(
      'ugp3 can leave out a prologue or an epilogue, but not the first or last macro drawn.',
    )
  return {
    attributes: {
      type: `inner${forward && backward ? 'Generic' : forward ? 'Forward' : 'Backward'}Label`,
      itself: self,
      prologue: backward ? first && hasPrologue : undefined,
      epilogue: forward ? last && hasEpilogue : undefined,
    },
  }
}
