import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'
import type { Path, Problem, Problems } from '../problems.ts'

const SYNTAX_WORDS: Partial<Record<string, string>> = {
  InvalidSymbol:
    'This is not JSON. Names and texts need straight double quotes, and a number cannot be NaN or Infinity.',
  InvalidCharacter: 'A tab or a line break inside a text must be written \\t or \\n.',
  InvalidEscapeCharacter: 'A backslash inside a text must be written twice.',
  UnexpectedEndOfString: 'This text has no closing quote on its line.',
  EndOfFileExpected: 'There is more after the end of the document.',
}

/** JSON as people write it, comments and trailing commas included, that remembers where things are. */
export class JsonDocument {
  /** Undefined if the text is not JSON. */
  readonly value: unknown
  private readonly text: string
  private readonly tree: Node | undefined

  constructor(text: string, problems: Problems) {
    this.text = text
    const errors: ParseError[] = []
    try {
      this.tree = parseTree(text, errors, { allowTrailingComma: true })
      if (errors.length === 0 && this.tree) this.value = this.read(this.tree, [], problems)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      problems.error([], 'The document is nested too deeply.')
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
    const lines = this.text.slice(0, offset).split(/\r\n|\r|\n/)
    return { line: lines.length, column: lines[lines.length - 1].length + 1 }
  }

  private read(node: Node, path: Path, problems: Problems): unknown {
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
