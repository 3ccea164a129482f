// One file of a zip archive. fflate would unpack past the size that an archive states, and checks no sums.
import { crc32, inflateRawSync } from 'node:zlib'
import { unzipSync, type UnzipFileInfo } from 'fflate'
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'

/** A header's first bytes, and where in it are the length of the name and the name. */
const LOCAL = { signature: 0x04034b50, nameLength: 26, name: 30 }
const CENTRAL = { signature: 0x02014b50, nameLength: 28, name: 46 }

function headerOf(archive: Buffer, name: string, header: typeof LOCAL): number {
  for (let at = archive.indexOf(name, header.name); at >= 0; at = archive.indexOf(name, at + 1)) {
    const start = at - header.name
    const isWhole = archive.readUInt16LE(start + header.nameLength) === Buffer.byteLength(name)
    if (isWhole && archive.readUInt32LE(start) === header.signature) return start
  }
  throw new Error('No header')
}

function unpack(archive: Buffer, { name, size, originalSize, compression }: UnzipFileInfo): Buffer {
  if (originalSize > LIMITS.unpackedBytes)
    throw new InputError(`it unpacks to more than ${inMegabytes(LIMITS.unpackedBytes)}`)
  const local = headerOf(archive, name, LOCAL)
  const start = local + LOCAL.name + archive.readUInt16LE(local + 26) + archive.readUInt16LE(local + 28)
  const packed = archive.subarray(start, start + size)
  const content = compression === 0 ? packed : inflateRawSync(packed, { maxOutputLength: originalSize + 1 })
  if (crc32(content) !== archive.readUInt32LE(headerOf(archive, name, CENTRAL) + 16))
    throw new Error('Wrong sum')
  return content
}

/** Nothing if there is no such part. Throws an `InputError` that gives the cause alone. */
export function zipPart(bytes: Uint8Array, part: string): Uint8Array | undefined {
  try {
    let entry: UnzipFileInfo | undefined
    unzipSync(bytes, {
      filter(found) {
        if (found.name.replaceAll('\\', '/').toLowerCase() === part.toLowerCase()) entry = found
        return false
      },
    })
    return entry && unpack(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), entry)
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('it is damaged or cut short')
  }
}
