// One picture as an SVG that stands alone.
import jpeg from 'jpeg-js'
import { imageTag, type Drawing, type ImagePicture, type Picture } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import type { Size } from '#shared/raster.ts'
import { Markup, markup, type Content } from '../report/markup.ts'

const USUAL_SIDE = 1024
const TEXT = { columns: 100, lines: 200, size: 14, margin: 16 }
/** Of a monospaced font, in its size. */
const [CHARACTER_WIDTH, LINE_HEIGHT] = [0.61, 1.4]

export const documentOf = ({ width, height }: Size, content: Content): string =>
  markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n${content}\n</svg>\n`
    .source

/** Long lines are broken, and an ellipsis stands for what does not fit. */
export function linesOf(text: string, columns: number, most: number): string[] {
  const start = text.slice(0, 2 * (columns + 1) * (most + 1)).trimEnd()
  const lines = start
    .replaceAll('\t', '    ')
    .split(/\r?\n/)
    .flatMap((line) => line.match(new RegExp(`.{1,${columns}}`, 'gu')) ?? [''])
  return lines.length > most ? [...lines.slice(0, most - 1), '…'] : lines
}

export const textBlock = (lines: readonly string[], x: number, y: number, size: number): Markup =>
  markup`<g font-family="JetBrains Mono, monospace" font-size="${size}" fill="#1b2320">${lines.map(
    (line, index) =>
      markup`<text x="${x}" y="${(y + size * (1 + LINE_HEIGHT * index)).toFixed(1)}" xml:space="preserve">${line}</text>`,
  )}</g>`

function sizeOf({ size, type, data }: ImagePicture): Size {
  if (size) return size
  const bytes = Buffer.from(data, 'base64')
  if (type === 'image/jpeg') return jpeg.decode(bytes)
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) }
}

const scaled = (svg: string, { width, height }: Size, scale: number): Drawing => ({
  svg,
  width: Math.max(1, Math.round(width * scale)),
  height: Math.max(1, Math.round(height * scale)),
})

/** Throws an `InputError` if there is no picture. */
export function drawingOf(picture: Picture): Drawing {
  if (picture.kind === 'missing') throw new InputError(`It cannot be drawn. ${picture.reason}`)
  if (picture.kind === 'text') {
    const { columns, size, margin } = TEXT
    const lines = linesOf(picture.text, columns, TEXT.lines)
    const page = {
      width: Math.ceil(2 * margin + size * CHARACTER_WIDTH * Math.max(...lines.map(({ length }) => length))),
      height: Math.ceil(2 * margin + size * LINE_HEIGHT * lines.length),
    }
    const paper = markup`<rect width="100%" height="100%" fill="#fff"/>`
    return scaled(documentOf(page, [paper, textBlock(lines, margin, margin, size)]), page, 2)
  }
  const { width, height } = sizeOf(picture)
  const fitting = USUAL_SIDE / Math.max(width, height)
  if (picture.type === 'image/svg+xml') return scaled(picture.data, { width, height }, fitting)
  // By a whole number, so that all its pixels stay alike.
  const scale = picture.isPixelated ? Math.max(1, Math.floor(fitting)) : 1
  const page = { width: width * scale, height: height * scale }
  return { svg: documentOf(page, new Markup(imageTag(picture, 0, 0, page))), ...page }
}
