import type { Measures } from '#engine/individual.ts'
import { ROWS_AT_ONCE, type Model, type Onlooker } from '#engine/model.ts'
import type { Raster } from '#shared/raster.ts'

/** Compares pictures with a target, value by value, on the scale of 0 to 255. */
export class ImageJudge implements Onlooker {
  readonly inputs = ['x', 'y']
  readonly outputs = ['red', 'green', 'blue']
  readonly measures = ['rmse', 'mse', 'mae']
  readonly withheld = new Map<string, string>()
  readonly range = [0, 1] as const
  readonly target: Raster
  /** Where the pixels' centres are, from -1 to 1 along the longer side, in pieces that a model takes. */
  private places: Float64Array[][] | undefined

  constructor(target: Raster) {
    this.target = target
  }

  compare({ pixels }: Raster): Measures {
    const wanted = this.target.pixels
    let squares = 0
    let distance = 0
    // Sums of so few stay whole numbers of 32 bits, which are much the fastest.
    for (let start = 0; start < wanted.length; start += 16_384) {
      const end = Math.min(wanted.length, start + 16_384)
      let someSquares = 0
      let someDistance = 0
      for (let at = start; at < end; at++) {
        const error = pixels[at] - wanted[at]
        someSquares = (someSquares + Math.imul(error, error)) | 0
        someDistance = (someDistance + ((error ^ (error >> 31)) - (error >> 31))) | 0
      }
      squares += someSquares
      distance += someDistance
    }
    return {
      rmse: Math.sqrt(squares / wanted.length),
      mse: squares / wanted.length,
      mae: distance / wanted.length,
    }
  }

  measure(model: Model): Measures {
    return this.compare(this.paint(model))
  }

  /** A function is a picture too: from a place to a colour, with 0 for none of a channel and 1 for all. */
  paint(model: Model): Raster {
    const { width, height } = this.target
    const pixels = new Uint8ClampedArray(3 * width * height)
    ;(this.places ??= this.layOut()).forEach((inputs, piece) => {
      const count = inputs[0].length
      model.columns(inputs, count).forEach((values, channel) => {
        for (let row = 0; row < count; row++)
          pixels[3 * (piece * ROWS_AT_ONCE + row) + channel] = 255 * values[row]
      })
    })
    return { width, height, pixels: new Uint8Array(pixels.buffer) }
  }

  private layOut(): Float64Array[][] {
    const { width, height } = this.target
    const side = Math.max(width, height)
    const all = new Float64Array(width * height)
    const xs = all.map((_, pixel) => (2 * (pixel % width) + 1 - width) / side)
    const ys = all.map((_, pixel) => (2 * Math.floor(pixel / width) + 1 - height) / side)
    return Array.from({ length: Math.ceil(all.length / ROWS_AT_ONCE) }, (_, piece) =>
      [xs, ys].map((values) => values.subarray(piece * ROWS_AT_ONCE, (piece + 1) * ROWS_AT_ONCE)),
    )
  }
}
