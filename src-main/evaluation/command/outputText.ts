// How the bytes that an evaluator writes become text. PowerShell and .NET write UTF-16 unless told otherwise.
import type { Readable } from 'node:stream'
import { StringDecoder } from 'node:string_decoder'
import { detectEncoding } from '#shared/encodings.ts'

/** Enough to tell the encodings apart. */
const TELLING_BYTES = 4

export const decodeOutput = (bytes: Uint8Array): string =>
  new TextDecoder(detectEncoding(bytes)).decode(bytes)

function decoderFor(start: Buffer): (bytes: Buffer) => string {
  const encoding = detectEncoding(start)
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder('utf8')
    return (bytes) => decoder.write(bytes)
  }
  const decoder = new TextDecoder(encoding)
  return (bytes) => decoder.decode(bytes, { stream: true })
}

/** Hands on a stream's text as it comes, in the encoding that its first bytes show. */
export function onText(stream: Readable | null | undefined, hear: (text: string) => void): void {
  let held: Buffer = Buffer.alloc(0)
  let decode: ((bytes: Buffer) => string) | undefined
  const begin = (): void => {
    if (!decode && held.length > 0) hear((decode = decoderFor(held))(held))
  }
  stream
    ?.on('data', (bytes: Buffer) => {
      if (decode) hear(decode(bytes))
      else if ((held = Buffer.concat([held, bytes])).length >= TELLING_BYTES) begin()
    })
    .on('end', begin)
    .on('close', begin)
}
