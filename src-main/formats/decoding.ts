// How the bytes of a user's file become text.
import { isUtf8 } from 'node:buffer'
import { detectEncoding, USUAL_CODE_PAGE, type CodePage } from '#shared/encodings.ts'
import { InputError } from '#shared/problems.ts'

/** The bytes are not in the encoding that was tried, and naming another could mend that. */
export class EncodingError extends InputError {}

export interface Decoded {
  text: string
  /** Absent if the file is Unicode. */
  codePage?: CodePage
  /** Present if that was assumed. It must reach the user. */
  warning?: string
}

/** Another script makes runs of accents and signs, and the pages of DOS and the Macintosh put rare signs in words. */
const NOT_WESTERN = /[\x80-\x9fƒ†‡ˆ˜¤]|[^\0-\x7f]{3}|[a-z][‚Ž]|‚[a-z]{1,2}‚/
/** A character of UTF-8, as Latin-1 shows its bytes. Western words hardly ever hold such a pair. */
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}/

function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = 0; at < offset; at++)
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++
  return line
}

/** What fits no character becomes U+FFFD. Throws a `RangeError` for an unknown encoding. */
export function decodeLoosely(bytes: Uint8Array, encoding: string): string {
  // Unless it streams, Node 22 reads windows-1252 as Latin-1, which has no euro sign.
  const decoder = new TextDecoder(encoding)
  return encoding === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode()
}

function decodeAs(bytes: Uint8Array, encoding: string, file: string, advice: string): string {
  if (/^(fffe0000|0000feff)/.test(Buffer.from(bytes.subarray(0, 4)).toString('hex')))
    throw new InputError(`${file} is UTF-32 text, which Cultivar does not read. Save the file as UTF-8.`)
  const text = decodeLoosely(bytes, encoding)
  const odd = text.indexOf('\ufffd')
  if (odd >= 0) {
    try {
      new TextDecoder(encoding, { fatal: true }).decode(bytes)
    } catch {
      throw new EncodingError(
        `${file}:${lineAt(text, odd)}: this is not ${encoding.toUpperCase()} text. ${advice}`,
      )
    }
  }
  // Some tools add a second byte-order mark, and DOS ended a file with Ctrl-Z.
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\u001a') ? -1 : undefined)
}

const SAVE_AGAIN = 'Save the file as UTF-8.'

/** For projects and code, whose texts are printed and run: a wrong guess at a code page would change results. */
export const decodeText = (bytes: Uint8Array, file: string): string =>
  decodeAs(bytes, detectEncoding(bytes), file, SAVE_AGAIN)

/**
 * For data, whose numbers are the same in every code page. Unicode is read as such even if `codePage` is
 * named, so that saving the file again cannot garble it. `advice` says how else the user can name one.
 */
export function decodeData(
  bytes: Uint8Array,
  file: string,
  codePage?: CodePage,
  advice = SAVE_AGAIN,
): Decoded {
  if (isUtf8(bytes) || detectEncoding(bytes) !== 'utf-8' || bytes[0] + bytes[1] * 256 === 0)
    return { text: decodeText(bytes, file) }
  if (codePage) return { text: decodeAs(bytes, codePage, file, advice), codePage }

  const text = decodeLoosely(bytes, USUAL_CODE_PAGE)
  const unicode = Buffer.from(bytes).toString('latin1').search(UTF8_SEQUENCE)
  const foreign = text.search(NOT_WESTERN)
  const loose = unicode >= 0 ? decodeLoosely(bytes, 'utf-8') : ''
  // Other scripts hold such sequences by chance, but then most of their bytes fit none.
  if (unicode >= 0 && (foreign < 0 || !loose.includes('\ufffd\ufffd')))
    throw new InputError(
      `${file}:${lineAt(loose, loose.indexOf('\ufffd'))}: this is not UTF-8 text, though line ${lineAt(text, unicode)} is. Retype the characters that look wrong, and save the file as UTF-8.`,
    )
  if (foreign >= 0)
    throw new EncodingError(
      `${file}:${lineAt(text, foreign)}: this is not UTF-8 text, nor does it look like ${USUAL_CODE_PAGE}. ${advice}`,
    )
  const first = text.search(/[^\0-\x7f]/)
  const [word] = /[^\s,;|"]*[^\0-\x7f][^\s,;|"]*/.exec(
    text.slice(Math.max(0, first - 20), first + 20),
  ) as string[]
  return {
    text,
    codePage: USUAL_CODE_PAGE,
    warning: `${file} is not UTF-8, so it was read as ${USUAL_CODE_PAGE}, in which line ${lineAt(text, first)} has "${word}". If that is wrong: ${advice[0].toLowerCase()}${advice.slice(1)}`,
  }
}
