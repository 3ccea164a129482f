// Named options, as both kinds of settings file have them, and the report of those that nothing used.
import path from 'node:path'
import { likelyName } from '#shared/problems.ts'
import { Notes } from './constraintsNotes.ts'
import type { XmlElement } from './xml.ts'

/** An option must have its value; any other attribute may be missing. */
const isLeftOut = (element: XmlElement, attribute: string): boolean =>
  attribute !== 'value' && element.attribute(attribute) === undefined

export class Options {
  readonly root: XmlElement
  readonly notes = new Notes()
  private readonly given = new Map<string, XmlElement>()
  private readonly asked = new Set<string>()

  constructor(root: XmlElement) {
    this.root = root
  }

  add(name: string, element: XmlElement): void {
    if (!this.given.has(name)) this.given.set(name, element)
    else this.drop(element, `"${name}" is given again. The first counts.`)
  }

  get(name: string): XmlElement | undefined {
    this.asked.add(name)
    return this.given.get(name)
  }

  text(name: string): string | undefined {
    return this.get(name)?.string('value').trim() || undefined
  }

  whole(name: string, least: number, most: number): number | undefined {
    const element = this.get(name)
    return element && this.within(element, 'value', element.integer('value'), least, most)
  }

  real(name: string, least: number, most: number): number | undefined {
    return this.realOf(this.get(name), 'value', least, most)
  }

  realOf(
    element: XmlElement | undefined,
    attribute: string,
    least: number,
    most: number,
  ): number | undefined {
    if (!element || isLeftOut(element, attribute)) return undefined
    return this.within(element, attribute, element.real(attribute), least, most)
  }

  drop(element: XmlElement, remark: string): void {
    element.ignore()
    this.notes.add(element, remark)
  }

  /** One remark for all of `names` that are given. */
  dropAll(names: readonly string[], because: string): void {
    const found = names.flatMap((name) =>
      this.get(name) ? [{ name, element: this.get(name) as XmlElement }] : [],
    )
    for (const { element } of found) element.ignore()
    if (found.length > 0)
      this.notes.add(found[0].element, `Left out ${found.map(({ name }) => name).join(', ')}: ${because}`)
  }

  /** Comes last, when all that has a meaning has been asked for. */
  report(): string[] {
    for (const [name, element] of this.given) {
      if (this.asked.has(name)) continue
      const likely = likelyName(name, [...this.asked])
      this.drop(
        element,
        `Left out "${name}", which ugp3 does not know either.${likely ? ` Did you mean "${likely}"?` : ''}`,
      )
    }
    for (const unread of this.root.unread()) this.notes.add(unread, `Left out ${unread.what}.`)
    return this.notes.list(path.basename(this.root.file))
  }

  private within(element: XmlElement, attribute: string, value: number, least: number, most: number): number {
    this.notes.addIfCut(element, attribute, value)
    const kept = Math.max(least, Math.min(value, most))
    const name = attribute === 'value' ? (element.attributes.get('name') ?? element.name) : attribute
    if (kept !== value) this.notes.add(element, `${name} is ${kept}, the nearest to ${value} that can work.`)
    return kept
  }
}
