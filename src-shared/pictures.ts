// An individual as its project shows it.

/** Shown only through an image element, where no browser runs a script or loads anything. */
export interface ImagePicture {
  kind: 'image'
  type: 'image/svg+xml' | 'image/png' | 'image/jpeg'
  /** An SVG's source, or a file's bytes in base 64. */
  data: string
  /** Its pixels are the design, and stay sharp when it is enlarged. */
  isPixelated?: boolean
}

export interface TextPicture {
  kind: 'text'
  text: string
}

export interface MissingPicture {
  kind: 'missing'
  reason: string
}

export type Picture = ImagePicture | TextPicture | MissingPicture

export const PICTURES_AT_ONCE = 100

export const addressOf = ({ type, data }: ImagePicture): string =>
  type === 'image/svg+xml'
    ? `data:${type};charset=utf-8,${encodeURIComponent(data)}`
    : `data:${type};base64,${data}`

/** The kind of preview that shows what the evaluator draws. */
export const EVALUATOR_PREVIEW = 'evaluator'
export const MOST_PICTURE_BYTES = 2_000_000

/** What an evaluator drew, or what is wrong with it. */
export type WrittenPicture = ImagePicture | MissingPicture
