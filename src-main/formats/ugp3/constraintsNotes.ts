import type { XmlElement } from './xml.ts'

/** What an import changed or dropped. The same remark about several lines is made once. */
export class Notes {
  private readonly lines = new Map<string, Set<number>>()

  add({ line }: { line: number }, remark: string): void {
    this.lines.set(remark, (this.lines.get(remark) ?? new Set<number>()).add(line))
  }

  /** Says so if a number has more after it, which ugp3 does not read. */
  addIfCut(element: XmlElement, name: string, value: number | bigint): void {
    const text = element.attribute(name)?.trim()
    if (text === undefined || /^[-+]?(\d+|infinity|unbounded)$/.test(text)) return
    if (/x/i.test(text) || Number(text) !== Number(value))
      this.add(element, `${name}="${text}" is read as ${value}, as in ugp3.`)
  }

  list(file: string): string[] {
    return [...this.lines]
      .map(([remark, lines]) => ({ remark, lines: [...lines].sort((first, second) => first - second) }))
      .sort((first, second) => first.lines[0] - second.lines[0])
      .map(({ remark, lines: [first, ...others] }) => {
        const more = others.length > 5 ? ` and ${others.length - 5} more` : ''
        const also = others.length > 0 ? ` Also at line ${others.slice(0, 5).join(', ')}${more}.` : ''
        return `${file}:${first}: ${remark}${also}`
      })
  }
}
