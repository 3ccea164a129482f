// Writes JSON for people and for git: keys stay in their order, and what fits on a line stays on one.
// Given the text that a value came from, it changes no more of that text than it must.
import { createScanner, parseTree, type Node } from 'jsonc-parser'
import { scalarOf } from './jsonDocument.ts'

const WIDTH = 110

/** A field or an item of the old text, with the comments and the blank lines that belong to it. */
interface OldMember {
  key?: string
  name?: Node
  node: Node
  above: string[]
  beside: string[]
}

interface Member {
  key?: string
  value: unknown
  old?: OldMember
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

function membersOf(value: object): Member[] {
  if (Array.isArray(value)) return value.map((item) => ({ value: item ?? null }))
  return Object.entries(value).flatMap(([key, field]) => (field === undefined ? [] : [{ key, value: field }]))
}

function holds(text: string, node: Node, value: unknown): boolean {
  if (!isContainer(value)) return !node.children && scalarOf(node, text) === value
  const [members, children] = [membersOf(value), node.children ?? []]
  if (node.type !== (Array.isArray(value) ? 'array' : 'object') || members.length !== children.length)
    return false
  return members.every(({ key, value: inner }, index) => {
    const [name, field] = children[index].children ?? []
    return key === undefined
      ? holds(text, children[index], inner)
      : name.value === key && holds(text, field, inner)
  })
}

class Writer {
  private readonly text: string
  private readonly newline: string
  private readonly unit: string

  constructor(text: string) {
    this.text = text
    this.newline = text.includes('\r\n') ? '\r\n' : '\n'
    this.unit = /^([ \t]+)"/m.exec(text)?.[1] ?? '  '
  }

  /** `used` is how much of its first line is already taken. */
  write(value: unknown, node: Node | undefined, indent: string, used: number): string {
    const before = node && this.text.slice(node.offset, node.offset + node.length)
    if (node && holds(this.text, node, value)) return before as string
    if (!isContainer(value)) return JSON.stringify(value)
    const isList = Array.isArray(value)
    const { members, closing, isInPlace } = this.match(
      value,
      node?.type === (isList ? 'array' : 'object') ? node : undefined,
    )
    if (node && isInPlace) {
      const patched = this.patch(members, node, indent, used)
      // What outgrows its one line is laid out afresh.
      if (before?.includes('\n') || !patched.includes('\n')) return patched
    }
    const inner = indent + this.unit
    const texts = members.map(({ key, value: held, old }) => {
      const name = key === undefined ? '' : `${JSON.stringify(key)}: `
      return name + this.write(held, old?.node, inner, inner.length + name.length)
    })
    const hasComments =
      closing.some(Boolean) || members.some(({ old }) => old?.above.some(Boolean) || old?.beside.length)
    const flat = isList ? `[${texts.join(', ')}]` : texts.length > 0 ? `{ ${texts.join(', ')} }` : '{}'
    const wasTall = indent === '' || (before?.includes('\n') && members.length > 0)
    if (!hasComments && !wasTall && !flat.includes('\n') && used + flat.length < WIDTH) return flat

    const lines: string[] = []
    const packs = isList && !hasComments && !members.some((member) => isContainer(member.value))
    members.forEach(({ old }, index) => {
      const line = [texts[index] + (index < members.length - 1 ? ',' : ''), ...(old?.beside ?? [])].join(' ')
      if (
        packs &&
        index > 0 &&
        !old?.above.length &&
        inner.length + lines[lines.length - 1].length + line.length < WIDTH
      )
        lines[lines.length - 1] += ` ${line}`
      else lines.push(...(old?.above ?? []), line)
    })
    if (lines[0] === '') lines.shift()
    const body = [...lines, ...closing].map((line) => (line && inner + line) + this.newline).join('')
    return `${isList ? '[' : '{'}${this.newline}${body}${indent}${isList ? ']' : '}'}`
  }

  /** Rewrites the members where they stand, and leaves all that is between them. */
  private patch(members: Member[], node: Node, indent: string, used: number): string {
    let [patched, position, margin, column] = ['', node.offset, indent, used]
    const append = (piece: string): void => {
      const lineStart = piece.lastIndexOf('\n') + 1
      column = (lineStart > 0 ? 0 : column) + piece.length - lineStart
      patched += piece
    }
    const replace = (old: Node, write: () => string): void => {
      const gap = this.text.slice(position, old.offset)
      margin = /\n([ \t]*)[^\n]*$/.exec(gap)?.[1] ?? margin
      append(gap)
      append(write())
      position = old.offset + old.length
    }
    for (const { key, value, old } of members) {
      if (old?.name && old.key !== key) replace(old.name, () => JSON.stringify(key))
      if (old) replace(old.node, () => this.write(value, old.node, margin, column))
    }
    return patched + this.text.slice(position, node.offset + node.length)
  }

  /** Pairs members with their old selves: by key or by equal contents, and then, as after a rename or an edit, by place. */
  private match(
    value: object,
    node: Node | undefined,
  ): { members: Member[]; closing: string[]; isInPlace: boolean } {
    const members = membersOf(value)
    if (!node) return { members, closing: [], isInPlace: false }
    const olds: OldMember[] = []
    let position = node.offset + 1
    const commentsUpTo = (end: number): string[] => this.comments(position, end, olds.at(-1))
    for (const child of node.children ?? []) {
      const [name, field] = child.type === 'property' ? (child.children as Node[]) : [undefined, child]
      const above = commentsUpTo(child.offset).concat(
        name ? this.comments(name.offset + name.length, field.offset) : [],
      )
      olds.push({ key: name?.value, name, node: field, above, beside: [] })
      position = child.offset + child.length
    }
    const closing = commentsUpTo(node.offset + node.length - 1)

    const free = new Set(olds)
    const isSame = (member: Member, old?: OldMember): boolean =>
      old !== undefined &&
      (member.key === undefined ? holds(this.text, old.node, member.value) : old.key === member.key)
    const claim = (member: Member, old?: OldMember): unknown =>
      !member.old && old && free.delete(old) && (member.old = old)
    members.forEach((member, index) => isSame(member, olds[index]) && claim(member, olds[index]))
    for (const member of members) {
      for (const old of member.old ? [] : free) if (isSame(member, old) && claim(member, old)) break
    }
    members.forEach((member, index) => claim(member, olds[index]))
    const isInPlace = members.length === olds.length && members.every(({ old }, index) => old === olds[index])
    return { members, closing, isInPlace }
  }

  /** The comments in a gap, and '' for a blank line. Those on the line where it starts go beside `previous` instead. */
  private comments(start: number, end: number, previous?: OldMember): string[] {
    const gap = this.text.slice(start, end)
    const found: string[] = []
    if (!/\/|\n\s*\n/.test(gap)) return found
    let isLineEmpty = false
    for (const scanner = createScanner(gap); scanner.getPosition() < gap.length;) {
      scanner.scan()
      const token = gap.slice(scanner.getTokenOffset(), scanner.getPosition())
      if (token.endsWith('\n')) {
        if (isLineEmpty) found.push('')
        isLineEmpty = true
      } else if (token.trim() !== '') isLineEmpty = false
      if (token.startsWith('/'))
        (previous && scanner.getTokenStartLine() === 0 ? previous.beside : found).push(token.trimEnd())
    }
    return found
  }
}

/** `previous` must be valid JSON, comments allowed. Whatever is unchanged keeps its text, comments included. */
export function formatProjectText(project: unknown, previous = ''): string {
  const tree = previous ? parseTree(previous, [], { allowTrailingComma: true }) : undefined
  const body = new Writer(previous).write(project, tree, '', 0)
  return tree
    ? previous.slice(0, tree.offset) + body + previous.slice(tree.offset + tree.length)
    : `${body}\n`
}
