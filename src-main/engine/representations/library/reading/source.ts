// The text that is being read, and what has gone wrong furthest into it.
import { LineError } from '#shared/problems.ts'
import type { Text } from '../../../parameters/reading.ts'

const WORD = '[\\p{L}\\p{N}_.]'
const GLUED = new RegExp(`^${WORD}{2}$`, 'u')
const MOST_EXPECTED = 8

/** The search has used up its steps. */
export class Exhausted extends Error {}

/** White space stays only between two words, as one space. `offsets` gets each character's old place. */
function squeeze(text: string, offsets?: number[]): string {
  let squeezed = ''
  let last = ''
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    if (GLUED.test(last + word[0])) {
      squeezed += ' '
      offsets?.push(index)
    }
    squeezed += word
    last = word[word.length - 1]
    if (offsets) for (let offset = 0; offset < word.length; offset++) offsets.push(index + offset)
  }
  return squeezed
}

const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text)

export class Source implements Text {
  readonly content: string
  readonly isExact: boolean
  /** Off while reading what is only a guess, such as an optional label. */
  isNoting = true
  private readonly original: string
  private readonly offsets: number[] = []
  private readonly squeezed = new Map<string, string>()
  private steps: number
  private furthest = -1
  private expected = new Set<string>()
  private hint: string | undefined
  private refusal: { at: number; end: number; why: string } | undefined

  constructor(text: string, isExact: boolean) {
    this.original = text
    this.isExact = isExact
    this.content = isExact ? text : squeeze(text, this.offsets)
    this.steps = 1_000_000 + 50 * text.length
  }

  spend(steps = 1): void {
    if ((this.steps -= steps) < 0) throw new Exhausted()
  }

  after(at: number): number {
    return !this.isExact && this.content[at] === ' ' ? at + 1 : at
  }

  match(printed: string, at: number): number {
    this.spend(0.02)
    if (this.isExact) return this.content.startsWith(printed, at) ? at + printed.length : -1
    const core = this.coreOf(printed)
    const end = at + core.length
    if (!this.content.startsWith(core, at)) return -1
    const isGlued = (place: number): boolean => GLUED.test(this.content.slice(place - 1, place + 1))
    return (/^\s/.test(printed) && isGlued(at)) || (/\s$/.test(printed) && isGlued(end))
      ? -1
      : this.after(end)
  }

  /** As `match`, but a failure is noted at the first character that differs. */
  require(printed: string, at: number): number {
    const end = this.match(printed, at)
    if (end >= 0) return end
    const core = this.coreOf(printed)
    let same = 0
    while (same < core.length && core[same] === this.content[at + same]) same++
    if (at + same < this.furthest) return -1
    const offsets: number[] = []
    squeeze(printed, offsets)
    const wordStart = core.slice(0, same).search(/[\p{L}\p{N}_]*$/u)
    const rest = printed.slice(this.isExact ? wordStart : offsets[wordStart]).trimStart()
    const isSpace = same === core.length || rest === ''
    this.expect(at + same, isSpace ? 'white space' : quoted(rest.split('\n')[0].trimEnd()))
    return -1
  }

  expect(at: number, what: string): void {
    if (this.reaches(at)) this.expected.add(what)
  }

  /** A limit that may be why nothing more fits here. */
  remark(at: number, hint: string): void {
    if (this.reaches(at)) this.hint ??= hint
  }

  refuse(at: number, end: number, why: string): void {
    if (this.reaches(this.after(end))) this.refusal ??= { at, end, why }
  }

  /** The line of the first thing at or after a place. */
  lineAt(at: number): number {
    const visible = /\S|$/g
    visible.lastIndex = this.offsetOf(at)
    const offset = Math.min(visible.exec(this.original)?.index ?? 0, this.original.trimEnd().length)
    return this.original.slice(0, offset).split(/\r\n?|\n/).length
  }

  /** As the user wrote it. */
  quote(at: number, end: number): string {
    return quoted(this.original.slice(this.offsetOf(at), this.offsetOf(end)).trim())
  }

  /** Nothing if no reading has failed short of the end. */
  failure(): LineError | undefined {
    const { refusal, furthest, expected, hint } = this
    if (refusal)
      return new LineError(this.lineAt(refusal.at), `${this.quote(refusal.at, refusal.end)} ${refusal.why}.`)
    if (furthest < 0) return undefined
    const offset = this.offsetOf(furthest)
    const word = /[\p{L}\p{N}_]*$/u.exec(this.original.slice(Math.max(0, offset - 20), offset))?.[0] ?? ''
    const rest = this.original.slice(offset - word.length, offset + 50).split(/[\r\n]/)[0]
    const found = furthest >= this.content.length ? 'the text ends' : `found ${quoted(rest)}`
    const listed =
      [...expected].slice(0, MOST_EXPECTED).join(', or ') +
      (expected.size > MOST_EXPECTED ? ', or others' : '')
    const reason = listed ? `expected ${listed}, but ${found}.` : 'nothing in the library fits here.'
    return new LineError(this.lineAt(furthest), hint ? `${reason} ${hint}` : reason)
  }

  private offsetOf(at: number): number {
    return this.isExact ? at : (this.offsets[at] ?? this.original.length)
  }

  private coreOf(printed: string): string {
    if (this.isExact) return printed
    let core = this.squeezed.get(printed)
    if (core === undefined) this.squeezed.set(printed, (core = squeeze(printed)))
    return core
  }

  private reaches(at: number): boolean {
    if (!this.isNoting) return false
    if (at > this.furthest)
      [this.furthest, this.expected, this.hint, this.refusal] = [at, new Set(), undefined, undefined]
    return at === this.furthest
  }
}
