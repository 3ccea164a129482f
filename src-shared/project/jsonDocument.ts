import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'
import { LIMITS } from '../limits.ts'
import { formatCount } from '../numbers.ts'
import type { Path, Problem, Problems } from '../problems.ts'

const SYNTAX_WORDS: Partial<Record<string, string>> = {
  InvalidSymbol:
    'This is not JSON. Names and texts need straight double quotes, and a number cannot be NaN or Infinity.',
  InvalidCharacter: 'A tab or a line break inside a text must be written \\t or \\n.',
  InvalidEscapeCharacter: 'A backslash inside a text must be written twice.',
  UnexpectedEndOfString: 'This text has no closing quote on its line.',
  EndOfFileExpected: 'There is more after the end of the document.',
}

/** Told before any is parsed, since a value takes fifty times the room of its text. */
function hasTooManyValues(text: string): boolean {
  if (text.length < 2 * LIMITS.jsonValues) return false
  let count = 0
  for (let at = 0; at < text.length; at++)
    if (text[at] === ',' || text[at] === '[' || text[at] === ':') count++
  return count > LIMITS.jsonValues
}

/** JSON as people write it, comments and trailing commas included, that remembers where things are. */
export class JsonDocument {
  /** Undefined if the text is not JSON. */
  readonly value: unknown
  private readonly text: string
  private readonly tree: Node | undefined
  private lineStarts: number[] | undefined

  constructor(text: string, problems: Problems) {
    this.text = text
    const errors: ParseError[] = []
    if (hasTooManyValues(text)) {
      problems.error([], `The document holds more than ${formatCount(LIMITS.jsonValues)} values.`)
      return
    }
    try {
      this.tree = parseTree(text, errors, { allowTrailingComma: true })
      if (errors.length === 0 && this.tree) this.value = this.read(this.tree, [], problems)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      problems.error([], `The document is nested too deeply: more than ${LIMITS.jsonDepth} levels.`)
    }
    // Later syntax errors mostly follow from the first.
    if (errors.length === 0) return
    const code = printParseErrorCode(errors[0].error)
    const words = SYNTAX_WORDS[code] ?? `${code.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}.`
    const message = text.trim() === '' ? 'The file is empty.' : words
    problems.list.push({ severity: 'error', path: [], message, ...this.position(errors[0].offset) })
  }

  /** Adds the line and column of the problem's place, or of the nearest thing around it that exists. */
  locate(problem: Problem): Problem {
    for (let length = problem.path.length; this.tree && !problem.line && length >= 0; length--) {
      const node = findNodeAtLocation(this.tree, problem.path.slice(0, length))
      if (node)
        return {
          ...problem,
          ...this.position((node.parent?.type === 'property' ? node.parent : node).offset),
        }
    }
    return problem
  }

  private position(offset: number): { line: number; column: number } {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ])
    let [low, high] = [0, starts.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (starts[middle] <= offset) low = middle
      else high = middle
    }
    return { line: low + 1, column: offset - starts[low] + 1 }
  }

  private read(node: Node, path: Path, problems: Problems): unknown {
    if (path.length > LIMITS.jsonDepth) throw new RangeError()
    const children = node.children ?? []
    if (node.type === 'array')
      return children.map((child, index) => this.read(child, [...path, index], problems))
    if (node.type === 'object') {
      const fields = new Map<string, unknown>()
      for (const [key, value] of children.map((property) => property.children as Node[])) {
        const place = [...path, key.value as string]
        if (fields.has(key.value)) {
          problems.list.push({
            severity: 'error',
            path: place,
            message: 'This name is given twice.',
            ...this.position(key.offset),
          })
        }
        fields.set(key.value, this.read(value, place, problems))
      }
      return Object.fromEntries(fields)
    }
    return scalarOf(node, this.text)
  }
}

/** An integer too long for a double keeps its digits, as a text. */
export function scalarOf(node: Node, text: string): unknown {
  if (node.type !== 'number' || Number.isSafeInteger(node.value)) return node.value
  const digits = text.slice(node.offset, node.offset + node.length)
  return /^-?\d+$/.test(digits) ? digits : node.value
}
