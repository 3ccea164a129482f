// What the pictures that Cultivar lays out itself have in common.
import type { ImagePicture } from '#shared/subjects/pictures.ts'
import { markup, type Content } from '../report/markup.ts'

/** Each can be seen on white and on black, since an image knows nothing of the theme. */
export const INK = { line: '#2b8cd0', mark: '#e0701c', text: '#77837d' }

export const tenths = (value: number): number => Math.round(value * 10) / 10

export const diagram = (viewBox: string, description: string, content: Content): ImagePicture => ({
  kind: 'image',
  type: 'image/svg+xml',
  data: markup`<svg viewBox="${viewBox}" font-family="sans-serif" text-anchor="middle" fill="${INK.text}">${content}</svg>`
    .source,
  description,
  suitsAnyGround: true,
})
