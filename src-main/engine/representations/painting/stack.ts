import type { Raster, Size } from '#shared/raster.ts'
import type { Gene } from '../genes/gene.ts'
import type { Cells } from '../genes/space.ts'
import { byteGenes } from './canvas.ts'
import type { Figure } from './figures.ts'

/** How far the plane reaches beyond the picture, in its own units, so that a shape can cover a corner. */
const MARGIN = 16
const PAINT = ['red', 'green', 'blue', 'opacity']

/**
 * Translucent shapes, laid one over another on a plain ground. There is a gene for each of a shape's fields, with a value
 * for each shape from the lowest up, and then one for the ground's colour.
 */
export class Stack {
  readonly figure: Figure
  readonly count: number
  readonly genes: readonly Gene[]
  /** The field that holds red. Green, blue and opacity follow. */
  readonly red: number
  /** By field. */
  readonly highest: readonly number[]
  readonly ground: number
  private readonly size: Size
  /** Pixels to a unit. */
  private readonly scale: number
  private readonly pixels: Uint8Array

  constructor(figure: Figure, count: number, size: Size) {
    this.figure = figure
    this.count = count
    this.size = size
    this.scale = Math.max(size.width, size.height) / (255 - 2 * MARGIN)
    const reach = (pixels: number): number => Math.round(pixels / this.scale) + 2 * MARGIN
    const most = { x: reach(size.width), y: reach(size.height), length: 255, turn: 255 }
    const fields = [
      ...figure.fields.map(({ name, role }) => ({ name, max: most[role] })),
      ...PAINT.map((name) => ({ name, max: 255 })),
    ]
    this.genes = byteGenes([
      ...fields.map((field) => ({ ...field, count })),
      { name: 'ground', count: 3, max: 255 },
    ])
    this.highest = fields.map(({ max }) => max)
    this.red = figure.fields.length
    this.ground = fields.length * count
    this.pixels = new Uint8Array(3 * size.width * size.height)
  }

  /** Good until the next call. Edges are not smoothed. */
  paint(cells: Cells): Raster {
    const { figure, count, pixels, scale, ground } = this
    const { width, height } = this.size
    pixels.set(cells.subarray(ground))
    for (let filled = 3; filled < pixels.length; filled *= 2) pixels.copyWithin(filled, 0, filled)
    const values = new Float64Array(this.red)
    const paint = new Int32Array(4)
    const span = (row: number, from: number, to: number): void => {
      const red = paint[0]
      const green = paint[1]
      const blue = paint[2]
      const kept = paint[3]
      const end = 3 * (row * width + Math.min(width, to))
      for (let at = 3 * (row * width + Math.max(0, from)); at < end; at += 3) {
        pixels[at] = (pixels[at] * kept + red) >> 16
        pixels[at + 1] = (pixels[at + 1] * kept + green) >> 16
        pixels[at + 2] = (pixels[at + 2] * kept + blue) >> 16
      }
    }
    for (let shape = 0; shape < count; shape++) {
      // In 65,536ths.
      const opacity = 257 * cells[(this.red + 3) * count + shape]
      if (opacity === 0) continue
      for (let channel = 0; channel < 3; channel++)
        paint[channel] = cells[(this.red + channel) * count + shape] * opacity + 32768
      paint[3] = 65536 - opacity
      for (let field = 0; field < values.length; field++) {
        const { role } = figure.fields[field]
        const value = cells[field * count + shape]
        values[field] = role === 'turn' ? value : scale * (role === 'length' ? value : value - MARGIN)
      }
      figure.scan(values, height, span)
    }
    return { width, height, pixels }
  }

  svg(cells: Cells): string {
    const { figure, count, scale, red } = this
    const { width, height } = this.size
    const colour = (values: Iterable<number>): string =>
      `#${[...values].map((value) => value.toString(16).padStart(2, '0')).join('')}`
    const shapes = Array.from({ length: count }, (_, shape) => {
      const values = this.highest.map((_, field) => cells[field * count + shape])
      return `<${figure.markup(values.slice(0, red))} fill="${colour(values.slice(red, -1))}" fill-opacity="${Number((values[red + 3] / 255).toFixed(3))}"/>`
    })
    const frame = [MARGIN, MARGIN, width / scale, height / scale].map((value) => Number(value.toFixed(2)))
    const area = `x="${frame[0]}" y="${frame[1]}" width="${frame[2]}" height="${frame[3]}"`
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${frame[2]}" height="${frame[3]}" viewBox="${frame.join(' ')}">`,
      // A viewer whose window has another shape would show what lies beyond the edges.
      `<clipPath id="edges"><rect ${area}/></clipPath>`,
      '<g clip-path="url(#edges)">',
      `<rect ${area} fill="${colour(cells.subarray(this.ground))}"/>`,
      ...shapes,
      '</g>\n</svg>\n',
    ].join('\n')
  }
}
