// XML as sloppy as ugp3 takes it: a late declaration, bare "&", unquoted attributes, "--" in comments.
import { isAscii, isUtf8 } from 'node:buffer'
import { QuoteType, Tokenizer } from 'htmlparser2'
import { detectEncoding } from '#shared/encodings.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { decodeLoosely } from '../decoding.ts'
import { readBytes } from '../textFile.ts'
import { XmlElement } from './xmlElement.ts'

export * from './xmlElement.ts'

/** The root element of a file. */
export function parseXml(file: string): XmlElement {
  return parseXmlText(decode(readBytes(file, LIMITS.xmlBytes), file), file)
}

/** Bytes that fit no character become U+FFFD, which is an error only outside comments. */
function decode(bytes: Uint8Array, file: string): string {
  const detected = detectEncoding(bytes)
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, 1000))
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']?([\w.:-]+)/.exec(head)?.[1]
  if (declared === undefined || /^utf/i.test(declared)) return decodeLoosely(bytes, detected)
  try {
    const text = decodeLoosely(bytes, declared)
    // An editor has saved it as UTF-8 under the old declaration, or its accents only look so. Either could be meant.
    return isUtf8(bytes) && !isAscii(bytes) ? text.replace(/[^\0-\x7f]/g, '\ufffd') : text
  } catch {
    const line = head.split('<?xml')[0].split('\n').length
    throw new InputError(`${file}:${line}: the encoding "${declared}" is unknown. Save the file as UTF-8.`)
  }
}

const withoutNamespace = (name: string): string => name.slice(name.lastIndexOf(':') + 1)

export function parseXmlText(written: string, file: string): XmlElement {
  const source = written.replace(/\r\n?/g, '\n')
  const open = [new XmlElement(file, 1, '')]
  const current = (): XmlElement => open[open.length - 1]
  let [line, counted, consumed] = [1, 0, 0]
  let attribute = { name: '', value: '' }
  let endsInSlash = false

  const lineAt = (offset: number): number => {
    for (; counted < offset; counted++) if (source[counted] === '\n') line++
    return line
  }
  const errorAt = (offset: number, message: string): InputError =>
    new InputError(`${file}:${lineAt(offset)}: ${message}`)
  const slice = (start: number, end: number): string => {
    const text = source.slice(start, end)
    if (!text.includes('\ufffd')) return text
    throw errorAt(
      start + text.indexOf('\ufffd'),
      'this character is not in the encoding that the file declares. Save the file as UTF-8, and declare that encoding.',
    )
  }
  const addText = (text: string): void => {
    const { content } = current()
    const last = content.at(-1)
    if (typeof last === 'string') content[content.length - 1] = last + text
    else content.push(text)
  }
  const skip = (start: number, end: number): void => {
    if (end >= source.length) throw errorAt(start, 'what starts here is never closed.')
    consumed = end
  }

  const tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: true },
    {
      ontext: (start, end) => addText(start < 0 ? '' : slice(start, end)),
      ontextentity: (code) => addText(String.fromCodePoint(code)),
      oncdata(start, end, trailer) {
        skip(start, end)
        addText(slice(start, end - trailer))
      },
      onopentagname(start, end) {
        const name = slice(start, end)
        if (name.startsWith('<<<<<<'))
          throw errorAt(start, 'this is a merge-conflict marker. Resolve the conflict, then import again.')
        if (!/^[\p{L}_][\p{L}\p{N}_.:-]*$/u.test(name))
          throw errorAt(start, `"<${name.slice(0, 30)}" is no tag. To print "<", write "&lt;".`)
        if (open.length > LIMITS.xmlDepth)
          throw errorAt(start, `elements are nested more than ${LIMITS.xmlDepth} deep.`)
        const element = new XmlElement(file, lineAt(start), withoutNamespace(name))
        if (open.length === 1 && current().children().length > 0)
          throw element.error(`<${name}> stands after the end of the root element.`)
        current().content.push(element)
        open.push(element)
        endsInSlash = false
      },
      onattribname(start, end) {
        attribute = { name: slice(start, end), value: '' }
        if (/[<"']/.test(attribute.name))
          throw errorAt(start, `the tag <${current().name}> lacks a ">" or a quote before here.`)
      },
      onattribdata: (start, end) => (attribute.value += slice(start, end)),
      onattribentity: (code) => (attribute.value += String.fromCodePoint(code)),
      onattribend(quote, end) {
        const { name, value } = attribute
        endsInSlash = quote === QuoteType.Unquoted && value.endsWith('/') && source[end] === '>'
        if (/^xmlns\b|schemaLocation$/i.test(name)) return
        const { attributes } = current()
        if (attributes.has(withoutNamespace(name)))
          throw errorAt(end, `<${current().name}> has the attribute "${withoutNamespace(name)}" twice.`)
        attributes.set(withoutNamespace(name), endsInSlash ? value.slice(0, -1) : value)
      },
      onopentagend: () => endsInSlash && open.pop(),
      onselfclosingtag: () => open.pop(),
      onclosetag(start, end) {
        const name = withoutNamespace(source.slice(start, end))
        if (open.length === 1) throw errorAt(start, `</${name}> closes nothing.`)
        if (name !== current().name)
          throw errorAt(
            start,
            `expected </${current().name}> for line ${current().line}, but found </${name}>.`,
          )
        open.pop()
      },
      oncomment: skip,
      ondeclaration: skip,
      onprocessinginstruction: skip,
      onend() {},
    },
  )
  tokenizer.write(source)
  tokenizer.end()

  if (open.length > 1) throw current().error(`<${current().name}> is never closed.`)
  const [root] = current().children()
  if (!root) throw errorAt(consumed, 'there is no XML element in this file.')
  return root
}
