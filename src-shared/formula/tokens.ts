import { TextError } from '../problems.ts'

export interface Token {
  kind: 'number' | 'text' | 'name' | 'symbol' | 'end'
  value: string
  offset: number
}

const NUMBER = /0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{M}\p{N}_]*)*/uy
const SYMBOL = /\*\*|<=|>=|==|!=|&&|\|\||[-+*/%^<>!?:,()[\]]/y
const SYNONYMS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['**', '^'],
])
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
])
const HINTS = new Map([
  ['=', ' To compare, write "==".'],
  ['&', ' For "and", write "&&".'],
  ['|', ' For "or", write "||".'],
])

/** A name as a formula must spell it. */
export function quoteName(name: string): string {
  const isPlain = new RegExp(`^${NAME.source}$`, 'u').test(name) && !SYNONYMS.has(name) && name !== 'not'
  return isPlain ? name : `\`${name.replace(/[`\\]/g, '\\$&')}\``
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = []
  let offset = 0
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset
    return pattern.exec(source)?.[0]
  }
  while (offset < source.length) {
    const character = source[offset]
    if (/\s/.test(character)) {
      offset++
    } else if (`'"\``.includes(character)) {
      const { value, end } = readQuoted(source, offset)
      tokens.push({ kind: character === '`' ? 'name' : 'text', value, offset })
      offset = end
    } else {
      const number = match(NUMBER)
      const name = match(NAME)
      const raw = number ?? name ?? match(SYMBOL)
      if (!raw)
        throw new TextError(`"${character}" has no meaning here.${HINTS.get(character) ?? ''}`, offset)
      const isWord = name !== undefined && !SYNONYMS.has(name) && name !== 'not'
      const kind = number ? 'number' : isWord ? 'name' : 'symbol'
      tokens.push({ kind, value: SYNONYMS.get(raw) ?? raw, offset })
      offset += raw.length
    }
  }
  tokens.push({ kind: 'end', value: '', offset })
  return tokens
}

function readQuoted(source: string, start: number): { value: string; end: number } {
  let value = ''
  for (let offset = start + 1; offset < source.length; offset++) {
    if (source[offset] === source[start]) return { value, end: offset + 1 }
    if (source[offset] === '\\') value += ESCAPES.get(source[++offset]) ?? source[offset]
    else value += source[offset]
  }
  throw new TextError('This quote is never closed.', start)
}
