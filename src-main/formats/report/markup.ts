// HTML and SVG in which text stays text: whatever goes into a hole is escaped, unless it is markup already.
import { escapeXml } from '#shared/views/graphFormats.ts'

export class Markup {
  readonly source: string

  constructor(source: string) {
    this.source = source
  }
}

export type Content = Markup | string | number | false | null | readonly Content[]

function render(content: Content): string {
  if (content instanceof Markup) return content.source
  if (content === false || content === null) return ''
  return typeof content === 'object' ? content.map(render).join('') : escapeXml(content)
}

export function markup(parts: TemplateStringsArray, ...holes: Content[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + render(holes[index - 1]) + part))
}
