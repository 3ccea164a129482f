import { z } from 'zod'
import type { Dataset } from './dataset.ts'
import { LIMITS } from './limits.ts'
import type { Raster } from './raster.ts'

export const IMAGE_ENDINGS = ['.png', '.jpg', '.jpeg']

export const imageChoiceSchema = z.object({
  file: z
    .string()
    .min(1, 'Choose an image.')
    .meta({ examples: [''] })
    .describe('A PNG or JPEG file.'),
  side: z
    .int()
    .min(1)
    .max(LIMITS.imageSide)
    .default(100)
    .describe('A larger image is shrunk until its longer side has this many pixels.'),
})
export type ImageChoice = z.output<typeof imageChoiceSchema>

/** What a picture is made of. */
export const mediumSchema = z.enum(['triangles', 'ellipses', 'pixels'])
export type Medium = z.output<typeof mediumSchema>

const CHANNELS = ['red', 'green', 'blue']

/** A run keeps its image as it does a table: a row for each pixel, with its place and its colour. */
export function datasetOf({ width, height, pixels }: Raster): Dataset {
  const column = (name: string, valueAt: (pixel: number) => number): Dataset['inputs'][number] => ({
    name,
    values: new Float64Array(width * height).map((_, pixel) => valueAt(pixel)),
  })
  return {
    inputs: [column('x', (pixel) => pixel % width), column('y', (pixel) => Math.floor(pixel / width))],
    targets: CHANNELS.map((name, channel) => column(name, (pixel) => pixels[3 * pixel + channel])),
  }
}

export function rasterOf({ inputs, targets }: Dataset): Raster {
  const [width, height] = inputs.map(({ values }) => values[values.length - 1] + 1)
  return {
    width,
    height,
    pixels: new Uint8Array(3 * width * height).map((_, at) => targets[at % 3].values[Math.floor(at / 3)]),
  }
}
