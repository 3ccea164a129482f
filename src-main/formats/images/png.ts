import { PNG } from 'pngjs'
import type { Raster } from '#shared/raster.ts'
import type { ImagePicture } from '#shared/subjects/pictures.ts'

const RGB = 2

export function pngOf({ width, height, pixels }: Raster): Buffer {
  const data = Buffer.from(pixels.buffer, pixels.byteOffset, 3 * width * height)
  return PNG.sync.write({ width, height, data } as PNG, {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    filterType: 1,
  })
}

export const pictureOfRaster = (raster: Raster): ImagePicture => ({
  kind: 'image',
  type: 'image/png',
  data: pngOf(raster).toString('base64'),
  isPixelated: true,
})
