import { LIMITS } from '../limits.ts'
import { TextError } from '../problems.ts'

export interface Hole {
  name: string
  /** What follows the colon; empty if there is none. */
  spec: string
  offset: number
}

export const escapeBraces = (text: string): string => text.replace(/[{}]/g, '$&$&')

const asText = (offset: number, piece: string): TextError['mended'] => ({
  label: 'Print it as text',
  mend: (source) => source.slice(0, offset) + escapeBraces(piece) + source.slice(offset + piece.length),
})

/** A formula has colons of its own: in brackets, in quotes, and one for each question mark. */
function splitFormula(inside: string): string[] {
  // The formula's own parser refuses it.
  if (inside.length > LIMITS.formulaLength) return [inside]
  let [depth, questions] = [0, 0]
  for (const { 0: mark, index } of inside.matchAll(/(["'`])(?:\\[^]|(?!\1)[^\\])*(?:\1|\\?$)|[()[\]?:]/g)) {
    if ('(['.includes(mark)) depth++
    else if (')]'.includes(mark)) depth--
    else if (depth === 0 && mark === '?') questions++
    else if (depth === 0 && mark === ':' && questions-- === 0)
      return [inside.slice(0, index), inside.slice(index + 1)]
  }
  return [inside]
}

/** Splits a text into verbatim pieces and `{name}` or `{name:spec}` holes. */
export const parseTemplate = (source: string): (string | Hole)[] => parse(source, 'names')

/** The same, but that a hole's `name` is a formula. */
export const parseFormulaTemplate = (source: string): (string | Hole)[] => parse(source, 'formulas')

function parse(source: string, holds: 'names' | 'formulas'): (string | Hole)[] {
  const parts: (string | Hole)[] = []
  let verbatim = ''
  for (const { 0: piece, 1: inside, index: offset } of source.matchAll(
    /\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+/g,
  )) {
    if (piece === '{' || piece === '}') {
      throw new TextError(
        `This "${piece}" has no partner. To print a brace, write "${piece}${piece}".`,
        offset,
        asText(offset, piece),
      )
    }
    if (inside === undefined) {
      verbatim += piece === '{{' || piece === '}}' ? piece[0] : piece
      continue
    }
    const [name, ...spec] = holds === 'names' ? inside.split(':') : splitFormula(inside)
    if (holds === 'names' && !/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name)) {
      throw new TextError(
        `"${name}" is not a name for a hole. To print braces, write "{{" and "}}".`,
        offset,
        asText(offset, piece),
      )
    }
    if (verbatim) parts.push(verbatim)
    parts.push({ name, spec: spec.join(':'), offset })
    verbatim = ''
  }
  if (verbatim) parts.push(verbatim)
  return parts
}
