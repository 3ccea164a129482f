// The kinds of shape. Their numbers are whole units of a plane that reaches a little beyond the picture on every side.

/** Calls back with each row's first pixel and the one after its last, for the pixels whose centres lie inside. */
export type Span = (row: number, from: number, to: number) => void

export interface Figure {
  /** An `x` or a `y` is a place, a `length` a size, and a `turn` 256ths of half a turn. */
  fields: readonly { name: string; role: 'x' | 'y' | 'length' | 'turn' }[]
  /** `values` have been turned into pixels. */
  scan(values: Float64Array, height: number, span: Span): void
  /** The start of an SVG element. */
  markup(values: readonly number[]): string
}

/** The first pixel whose centre is at or after a place. */
const pixelAt = (place: number): number => Math.ceil(place - 0.5)

const triangle: Figure = {
  fields: [1, 2, 3].flatMap((corner) =>
    (['x', 'y'] as const).map((role) => ({ name: `${role}${corner}`, role })),
  ),
  scan(values, height, span) {
    const top = Math.max(0, pixelAt(Math.min(values[1], values[3], values[5])))
    const bottom = Math.min(height, pixelAt(Math.max(values[1], values[3], values[5])))
    for (let row = top; row < bottom; row++) {
      const y = row + 0.5
      let left = Infinity
      let right = -Infinity
      for (let one = 0, other = 4; one < 6; other = one, one += 2) {
        if (values[one + 1] <= y === values[other + 1] <= y) continue
        const x =
          values[one] +
          ((y - values[one + 1]) * (values[other] - values[one])) / (values[other + 1] - values[one + 1])
        left = Math.min(left, x)
        right = Math.max(right, x)
      }
      if (left < right) span(row, pixelAt(left), pixelAt(right))
    }
  },
  markup: (values) => `polygon points="${values.join(' ')}"`,
}

const ellipse: Figure = {
  fields: [
    { name: 'x', role: 'x' },
    { name: 'y', role: 'y' },
    { name: 'along', role: 'length' },
    { name: 'across', role: 'length' },
    { name: 'turn', role: 'turn' },
  ],
  scan(values, height, span) {
    const [x, y, along, across] = [values[0], values[1], values[2], values[3]]
    if (along === 0 || across === 0) return
    const [cos, sin] = [Math.cos((values[4] * Math.PI) / 256), Math.sin((values[4] * Math.PI) / 256)]
    // The square of half its height; each row is then a chord, whose middle leans.
    const extent = (along * sin) ** 2 + (across * cos) ** 2
    const lean = ((along ** 2 - across ** 2) * sin * cos) / extent
    const bottom = Math.min(height, pixelAt(y + Math.sqrt(extent)))
    for (let row = Math.max(0, pixelAt(y - Math.sqrt(extent))); row < bottom; row++) {
      const down = row + 0.5 - y
      const half = (along * across * Math.sqrt(Math.max(0, extent - down * down))) / extent
      span(row, pixelAt(x + lean * down - half), pixelAt(x + lean * down + half))
    }
  },
  markup: ([x, y, along, across, turn]) =>
    `ellipse rx="${along}" ry="${across}" transform="translate(${x} ${y}) rotate(${(turn * 180) / 256})"`,
}

export const FIGURES = { triangle, ellipse }
