export type Attributes = Record<string, string | number | boolean | undefined>

/** Control characters are written as numbers, since a reader would change a carriage return or refuse the rest. */
export const escapeXml = (text: string): string =>
  text.replace(/[&<>\ufffd]|[^\t\n -\uffff]/g, (symbol) =>
    symbol === '&'
      ? '&amp;'
      : symbol === '<'
        ? '&lt;'
        : symbol === '>'
          ? '&gt;'
          : `&#${symbol.charCodeAt(0)};`,
  )

/** An element as lines, which may be indented. A text is markup that must stay as it is, on the tag's line. */
export function element(name: string, attributes: Attributes, content: string | string[] = []): string[] {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : ` ${key}="${escapeXml(String(value)).replace(/["\t\n]/g, (symbol) => `&#${symbol.charCodeAt(0)};`)}"`,
  )
  const tag = name + written.join('')
  if (typeof content === 'string') return [`<${tag}>${content}</${name}>`]
  return content.length === 0
    ? [`<${tag}/>`]
    : [`<${tag}>`, ...content.map((line) => `  ${line}`), `</${name}>`]
}
