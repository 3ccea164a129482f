import { encode } from 'jpeg-js'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { readImage } from '#formats/images/imageFile.ts'
import { pngOf } from '#formats/images/png.ts'
import { workspace } from '../support/vitest.ts'

const rgba = (width, height, colourAt) => ({
  width,
  height,
  data: Buffer.from(
    Array.from({ length: width * height }, (_, at) => colourAt(at % width, Math.floor(at / width))).flat(),
  ),
})

/** A JPEG with the block in which a camera says which way up it was held. */
function jpegHeld(orientation, image) {
  const plain = encode(image, 100).data
  const block = `ffe10022${Buffer.from('Exif\0\0').toString('hex')}4d4d002a000000080001011200030000000100${orientation.toString(16).padStart(2, '0')}000000000000`
  return Buffer.concat([plain.subarray(0, 2), Buffer.from(block, 'hex'), plain.subarray(2)])
}

test('a PNG is laid on white, is shrunk by means, and is never enlarged', () => {
  const space = workspace()
  const stripes = rgba(
    4,
    2,
    (x) =>
      [
        [0, 0, 0, 255],
        [200, 100, 0, 255],
        [9, 9, 9, 0],
        [0, 0, 0, 51],
      ][x],
  )
  const file = space.write('Stripes é.PNG', PNG.sync.write(stripes))
  expect(readImage(file, 2)).toEqual({
    width: 2,
    height: 1,
    pixels: Uint8Array.of(100, 50, 0, 230, 230, 230),
  })
  const whole = readImage(file, 100)
  expect([whole.width, whole.height]).toEqual([4, 2])
  expect(readImage(space.write('again.png', pngOf(whole)), 100)).toEqual(whole)
})

test.each([
  [1, [2, 1], 0],
  [2, [2, 1], 1],
  [3, [2, 1], 3],
  [4, [2, 1], 2],
  [5, [1, 2], 0],
  [6, [1, 2], 1],
  [7, [1, 2], 3],
  [8, [1, 2], 2],
])('a photograph of orientation %i is turned upright', (orientation, shape, corner) => {
  const stored = rgba(32, 16, (x, y) => (x < 16 && y < 8 ? [255, 255, 255, 255] : [0, 0, 0, 255]))
  const { width, height, pixels } = readImage(
    workspace().write('photo.jpg', jpegHeld(orientation, stored)),
    8,
  )
  expect([width / 4, height / 4]).toEqual(shape)
  const corners = [0, width - 1, width * (height - 1), width * height - 1]
  expect(corners.map((pixel) => pixels[3 * pixel] > 200)).toEqual(corners.map((_, place) => place === corner))
})

test('what is no image, or a damaged or a huge one, is refused with the cause', () => {
  const space = workspace()
  const image = rgba(16, 16, (x, y) => [16 * x, 16 * y, 0, 255])
  const [png, jpeg] = [PNG.sync.write(image), encode(image).data]
  const huge = Buffer.from(png).fill(Buffer.from('00010000', 'hex'), 16, 24)
  const refusal = (name, bytes) => () => readImage(space.write(name, bytes), 100)
  expect(refusal('a.png', 'GIF89a')).toThrow(/a\.png is neither a PNG nor a JPEG/)
  expect(refusal('b.png', png.subarray(0, 60))).toThrow(/b\.png is a damaged PNG/)
  expect(refusal('c.jpg', jpeg.subarray(0, -40))).toThrow(/c\.jpg is a damaged JPEG/)
  expect(refusal('d.png', huge)).toThrow(/more than 64 million pixels/)
  expect(readImage(space.write('misnamed.png', jpeg), 100).width).toBe(16)
})
