// Reading the picture that an evaluator gives with a score. A faulty one never costs the score.
import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { MOST_PICTURE_BYTES, type ImagePicture, type WrittenPicture } from '#shared/subjects/pictures.ts'
import { formatBytes } from '#shared/subjects/savedRuns.ts'
import { describeValue } from './resident/result.ts'

const SIGNATURES: readonly [ImagePicture['type'], start: string, end: string][] = [
  ['image/png', '89504e470d0a1a0a', '49454e44'],
  ['image/jpeg', 'ffd8ff', 'ffd9'],
]

const fault = (reason: string): WrittenPicture => ({ kind: 'missing', reason: `The picture ${reason}.` })

const tooLarge = (bytes: number): WrittenPicture =>
  fault(`takes ${formatBytes(bytes)}, and may take ${formatBytes(MOST_PICTURE_BYTES)}`)

function fromBytes(bytes: Buffer): WrittenPicture {
  if (bytes.length > MOST_PICTURE_BYTES) return tooLarge(bytes.length)
  if (bytes.length === 0) return fault('is empty')
  for (const [type, start, end] of SIGNATURES) {
    if (!bytes.toString('hex', 0, 8).startsWith(start)) continue
    return bytes.includes(end, 0, 'hex')
      ? { kind: 'image', type, data: bytes.toString('base64') }
      : fault('is cut short')
  }
  const text = bytes.toString().trim()
  const start = text.startsWith('<') ? text.search(/<svg[\s>]/) : -1
  const isUtf16 = /^(fffe3c00|feff003c)$/.test(bytes.toString('hex', 0, 4))
  if (isUtf16 || (start >= 0 && !isUtf8(bytes))) return fault('is not in UTF-8, as an SVG must be')
  if (start < 0) return fault('is not SVG, PNG or JPEG')
  const root = text.slice(start, text.indexOf('>', start) + 1)
  if (!root.endsWith('/>') && !text.includes('</svg')) return fault('is cut short: it has no </svg>')
  if (!/\sxmlns\s*=\s*["']http:\/\/www\.w3\.org\/2000\/svg["']/.test(root))
    return fault('needs xmlns="http://www.w3.org/2000/svg" in its <svg> tag')
  return { kind: 'image', type: 'image/svg+xml', data: text }
}

/** The field `picture` of a result: SVG text, a file's bytes, or those in base 64. A number there is a measure. */
export function pictureIn(result: unknown): WrittenPicture | undefined {
  const given = (result as { picture?: unknown } | null | undefined)?.picture ?? undefined
  if (/^(undefined|number|boolean|bigint)$/.test(typeof given)) return undefined
  if (typeof given === 'string')
    return fromBytes(Buffer.from(given, given.trimStart().startsWith('<') ? 'utf8' : 'base64'))
  if (given instanceof ArrayBuffer) return fromBytes(Buffer.from(given))
  if (ArrayBuffer.isView(given))
    return fromBytes(Buffer.from(given.buffer, given.byteOffset, given.byteLength))
  return fault(`is ${describeValue(given)}, not SVG text or the bytes of a PNG or a JPEG`)
}

export function pictureInFile(file: string): WrittenPicture {
  try {
    const found = statSync(file, { throwIfNoEntry: false })
    if (!found?.isFile()) return { kind: 'missing', reason: 'The command wrote no file at {picture}.' }
    return found.size > MOST_PICTURE_BYTES ? tooLarge(found.size) : fromBytes(readFileSync(file))
  } catch (error) {
    return fault(`cannot be read (${(error as NodeJS.ErrnoException).code})`)
  }
}
