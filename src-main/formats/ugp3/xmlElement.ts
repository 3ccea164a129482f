import { InputError } from '#shared/problems.ts'

export const LARGEST_COUNT = 2 ** 31 - 1
const LONGEST = 2n ** 63n - 1n

/** Something in a file that no reader asked for. */
export interface Unread {
  line: number
  what: string
}

/** An element of a ugp3 file. It remembers what was asked of it, so that the rest can be reported. */
export class XmlElement {
  readonly file: string
  readonly line: number
  /** Without its namespace, as are the attributes' names. */
  readonly name: string
  readonly attributes = new Map<string, string>()
  /** Verbatim texts and elements, in order. */
  readonly content: (string | XmlElement)[] = []
  private readonly asked = new Set<string | XmlElement>()
  private isTextAsked = false
  private isIgnored = false

  constructor(file: string, line: number, name: string) {
    this.file = file
    this.line = line
    this.name = name
  }

  error(message: string): InputError {
    return new InputError(`${this.file}:${this.line}: ${message}`)
  }

  /** Those of one name, or all. */
  children(name?: string): XmlElement[] {
    const found = this.elements().filter((child) => name === undefined || child.name === name)
    for (const child of found) this.asked.add(child)
    return found
  }

  child(name: string): XmlElement | undefined {
    const found = this.elements().find((child) => child.name === name)
    if (found) this.asked.add(found)
    return found
  }

  requiredChild(name: string): XmlElement {
    const found = this.child(name)
    if (!found) throw this.error(`<${this.name}> needs a <${name}> inside it.`)
    return found
  }

  /** The element's own text, untrimmed. */
  text(): string {
    this.isTextAsked = true
    return this.content.filter((part) => typeof part === 'string').join('')
  }

  /** The text, and among it the elements of one name. */
  textAround(name: string): (string | XmlElement)[] {
    this.isTextAsked = true
    this.children(name)
    return this.content.filter((part) => typeof part === 'string' || part.name === name)
  }

  attribute(name: string): string | undefined {
    this.asked.add(name)
    return this.attributes.get(name)
  }

  /** Here and below, an attribute with no `fallback` is required. */
  string(name: string, fallback?: string): string {
    return this.parsed(name, fallback, 'text', (text) => text)
  }

  boolean(name: string, fallback?: boolean): boolean {
    return this.parsed(name, fallback, 'true or false', booleanOf)
  }

  /** `infinity` and `unbounded` are 2^31 - 1. */
  integer(name: string, fallback?: number): number {
    return this.parsed(name, fallback, 'a whole number', (text) => {
      const value = integerByPrefix(text, BigInt(LARGEST_COUNT))
      return value === undefined ? undefined : Number(value)
    })
  }

  /** `infinity` is 2^63 - 1. */
  long(name: string, fallback?: bigint): bigint {
    return this.parsed(name, fallback, 'a whole number', (text) => integerByPrefix(text, LONGEST))
  }

  real(name: string, fallback?: number): number {
    return this.parsed(name, fallback, 'a number', realByPrefix)
  }

  /** Keeps all of it out of `unread`, for a reader that has reported it as a whole. */
  ignore(): void {
    this.isIgnored = true
  }

  /** The elements, attributes and texts, here and below, that were never asked for. */
  unread(): Unread[] {
    if (this.isIgnored) return []
    const { line, name } = this
    const own = [...this.attributes.keys()]
      .filter((attribute) => !this.asked.has(attribute))
      .map((attribute) => ({ line, what: `the attribute "${attribute}" of <${name}>` }))
    const stray = this.isTextAsked
      ? undefined
      : this.content.find((part) => typeof part === 'string' && part.trim())
    if (typeof stray === 'string')
      own.push({ line, what: `the text ${JSON.stringify(stray.trim().slice(0, 30))} in <${name}>` })
    return own.concat(
      this.elements().flatMap((child) =>
        this.asked.has(child) ? child.unread() : { line: child.line, what: `<${child.name}> in <${name}>` },
      ),
    )
  }

  private elements(): XmlElement[] {
    return this.content.filter((part) => typeof part !== 'string')
  }

  private parsed<Value>(
    name: string,
    fallback: Value | undefined,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value {
    const text = this.attribute(name)
    const value = text === undefined ? fallback : parse(text)
    if (value !== undefined) return value
    throw this.error(
      text === undefined
        ? `<${this.name}> needs the attribute "${name}".`
        : `"${name}" of <${this.name}> should be ${expected}, but it is "${text}".`,
    )
  }
}

export function booleanOf(text: string): boolean | undefined {
  return /^\s*(true|1)\s*$/i.test(text) ? true : /^\s*(false|0)\s*$/i.test(text) ? false : undefined
}

/** As ugp3 reads it, up to the first character that does not fit: `1e3` is 1. */
export function integerByPrefix(text: string, largest: bigint): bigint | undefined {
  const [, sign, digits] = /^\s*([-+]?)(\d+|infinity|unbounded)/.exec(text) ?? []
  if (digits === undefined) return undefined
  return (sign === '-' ? -1n : 1n) * (/\d/.test(digits) ? BigInt(digits) : largest)
}

/** `infinity` is the largest double. */
export function realByPrefix(text: string): number | undefined {
  const value = parseFloat(text.replace('infinity', 'Infinity'))
  return Number.isNaN(value) ? undefined : Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE))
}
