// Reading a PNG or a JPEG as a viewer would show it on a white page.
import { inflateSync } from 'node:zlib'
import readExif from 'exif-reader'
import { decode as decodeJpeg } from 'jpeg-js'
import { PNG } from 'pngjs'
import { LIMITS } from '#shared/limits.ts'
import type { Raster, Size } from '#shared/raster.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import { Memo } from '../memo.ts'
import { readBytes, stampOf } from '../textFile.ts'

const MOST_MEGAPIXELS = LIMITS.imagePixels / 1e6
const PNG_START = Buffer.from('89504e470d0a1a0a', 'hex')
const JPEG_START = Buffer.from('ffd8ff', 'hex')

/** Four bytes to a pixel. `orientation` is Exif's, from 1 for upright to 8. */
type Decoded = Size & { data: Uint8Array; orientation?: number }

function orientationIn(exif: Uint8Array | undefined): number | undefined {
  try {
    return exif && readExif(Buffer.from(exif)).Image?.Orientation
  } catch {
    // Viewers too pass over a camera's notes that they cannot read.
    return undefined
  }
}

function fromPng(bytes: Buffer): Decoded {
  const chunks: { type: string; data: Buffer }[] = []
  let end = PNG_START.length
  while (chunks.at(-1)?.type !== 'IEND') {
    const next = end + 12 > bytes.length ? Infinity : end + 12 + bytes.readUint32BE(end)
    if (next > bytes.length) throw new Error('it is cut short')
    chunks.push({ type: bytes.toString('latin1', end + 4, end + 8), data: bytes.subarray(end + 8, next - 4) })
    end = next
  }
  const dataOf = (wanted: string): Buffer[] =>
    chunks.filter(({ type }) => type === wanted).map(({ data }) => data)
  const headers = dataOf('IHDR')
  if (headers.length !== 1 || headers[0].length !== 13) throw new Error('its header is wrong')
  // A small file can claim any size, or unpack to any, so both are checked before room is made.
  const [width, height] = [0, 4].map((at) => headers[0].readUint32BE(at))
  if (width * height === 0) throw new Error('it has no pixels')
  if (width * height > LIMITS.imagePixels) throw new Error('maxResolutionInMP')
  const isInterlaced = headers[0][12] !== 0
  if (isInterlaced)
    inflateSync(Buffer.concat(dataOf('IDAT')), { maxOutputLength: 8 * (width + 8) * (height + 8) })
  // Viewers pass over whatever follows the end.
  return { ...PNG.sync.read(bytes.subarray(0, end)), orientation: orientationIn(dataOf('eXIf')[0]) }
}

/** Adobe's segment says whether the colours were converted. The decoder heeds only its yes. */
function hasAdobeSegment(bytes: Buffer): boolean {
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUint16BE(at + 2))
    if (bytes[at + 1] === 0xee && bytes.toString('latin1', at + 4, at + 9) === 'Adobe') return true
  return false
}

function fromJpeg(bytes: Buffer): Decoded {
  const image = decodeJpeg(bytes, {
    useTArray: true,
    tolerantDecoding: false,
    colorTransform: hasAdobeSegment(bytes) ? false : undefined,
    maxResolutionInMP: MOST_MEGAPIXELS,
    maxMemoryUsageInMB: 2048,
  })
  const { exifBuffer } = image as { exifBuffer?: Uint8Array }
  // The decoder leaves on the last byte of the block's name.
  return { ...image, orientation: orientationIn(exifBuffer?.subarray(1)) }
}

function decode(file: string): Decoded {
  const bytes = Buffer.from(readBytes(file))
  const startsWith = (start: Buffer): boolean => start.equals(bytes.subarray(0, start.length))
  const [format, read] = startsWith(PNG_START)
    ? ['PNG', fromPng]
    : startsWith(JPEG_START)
      ? ['JPEG', fromJpeg]
      : []
  if (!read) throw new InputError(`${file} is neither a PNG nor a JPEG. Save it as one of those.`)
  try {
    const image = read(bytes)
    if (image.width * image.height === 0) throw new Error('it has no pixels')
    return image
  } catch (error) {
    const cause = messageOf(error).replace('marker was not found', 'it is cut short')
    throw new InputError(
      cause.includes('maxResolutionInMP')
        ? `${file} has more than ${MOST_MEGAPIXELS} million pixels. Save a smaller copy.`
        : `${file} is a damaged ${format}, or of a kind that cannot be read: ${cause}.`,
    )
  }
}

/** Each new pixel is the mean of those whose centres it covers. */
function shrunk({ width, height, data, orientation = 1 }: Decoded, side: number): Raster {
  const isTurned = orientation >= 5 && orientation <= 8
  const [isFlippedAcross, isFlippedDown] = [
    [2, 3, 6, 7],
    [3, 4, 7, 8],
  ].map((kinds) => kinds.includes(orientation))
  const [across, down] = isTurned ? [height, width] : [width, height]
  const scale = Math.min(1, side / Math.max(across, down))
  const [columns, rows] = [across, down].map((extent) => Math.max(1, Math.round(extent * scale)))
  const sums = new Float64Array(4 * columns * rows)
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++, from += 4) {
      const right = (isTurned ? y : x) + 0.5
      const below = (isTurned ? x : y) + 0.5
      const column = Math.floor(((isFlippedAcross ? across - right : right) * columns) / across)
      const to = 4 * (Math.floor(((isFlippedDown ? down - below : below) * rows) / down) * columns + column)
      for (let channel = 0; channel < 3; channel++)
        sums[to + channel] += 255 + ((data[from + channel] - 255) * data[from + 3]) / 255
      sums[to + 3]++
    }
  }
  const pixels = new Uint8Array(3 * columns * rows).map((_, at) => {
    const pixel = 4 * Math.floor(at / 3)
    return Math.round(sums[pixel + (at % 3)] / sums[pixel + 3])
  })
  return { width: columns, height: rows, pixels }
}

/** The editor reads the image at every key press. */
const [decodings, shrinkings] = [new Memo<Decoded>(1), new Memo<Raster>()]

export function readImage(file: string, side: number): Raster {
  const key = [file, stampOf(file)]
  return shrinkings.get([key, side], () =>
    shrunk(
      decodings.get(key, () => decode(file)),
      side,
    ),
  )
}
