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

/** Splits a text into verbatim pieces and `{name}` or `{name:spec}` holes. */
export function parseTemplate(source: string): (string | Hole)[] {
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
    const [name, ...spec] = inside.split(':')
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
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
