// An individual as its project shows it.
import { escapeXml } from '../views/graphFormats.ts'
import { LIMITS } from '../limits.ts'
import type { Size } from '../raster.ts'

/** Those that a text can be coloured as. */
export const LANGUAGES = [
  'armasm',
  'avrasm',
  'bash',
  'c',
  'cpp',
  'css',
  'glsl',
  'javascript',
  'json',
  'latex',
  'lisp',
  'llvm',
  'mipsasm',
  'python',
  'rust',
  'sql',
  'verilog',
  'vhdl',
  'x86asm',
  'xml',
] as const
export type Language = (typeof LANGUAGES)[number]

/** Shown only through an image element, where no browser runs a script or loads anything. */
export interface ImagePicture {
  kind: 'image'
  type: 'image/svg+xml' | 'image/png' | 'image/jpeg'
  /** An SVG's source, or a file's bytes in base 64. */
  data: string
  /** Its pixels are the design, and stay sharp when it is enlarged. */
  isPixelated?: boolean
  /** Any other SVG is shown on white, which is what its author will have had in mind. */
  suitsAnyGround?: boolean
  /** Known for an SVG. */
  size?: Size
  /** For those who cannot see it. */
  description?: string
  /** That of the individual's printed text. */
  language?: Language
}

export interface TextPicture {
  kind: 'text'
  text: string
  language?: Language
}

export interface MissingPicture {
  kind: 'missing'
  reason: string
}

export type Picture = ImagePicture | TextPicture | MissingPicture

/** A picture for another program. Its size is that of a PNG of it. */
export interface Drawing extends Size {
  svg: string
}

export type DrawingSubject =
  { of: 'design' | 'lineage'; id: number } | { of: 'generation'; generation: number }

export const languageOf = (picture: Picture | undefined): Language | undefined =>
  picture?.kind === 'missing' ? undefined : picture?.language

export const PICTURES_AT_ONCE = 100

export const addressOf = ({ type, data }: ImagePicture): string =>
  type === 'image/svg+xml'
    ? `data:${type};charset=utf-8,${encodeURIComponent(data)}`
    : `data:${type};base64,${data}`

/** The kind of preview that shows what the evaluator draws. */
export const EVALUATOR_PREVIEW = 'evaluator'
export const MOST_PICTURE_BYTES = LIMITS.pictureBytes

/** What an evaluator drew, or what is wrong with it. */
export type WrittenPicture = ImagePicture | MissingPicture

/** The picture fitted into a box, as an element of an SVG that declares `xlink`. */
export function imageTag(picture: ImagePicture, x: number, y: number, { width, height }: Size): string {
  const rendering = picture.isPixelated ? ' image-rendering="optimizeSpeed"' : ''
  return `<image x="${x}" y="${y}" width="${width}" height="${height}"${rendering} xlink:href="${escapeXml(addressOf(picture))}"/>`
}
