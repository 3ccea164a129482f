// A Chart.js plug-in that lays a grid of colours under a chart's points, with its key beside it.
import type { Plugin } from 'chart.js'
import { token } from '#renderer/ui/theme.ts'
import { shareIn, type Landscape } from '#shared/subjects/dashboard.ts'
import { formatNumber } from '#shared/numbers.ts'

/** Five stops of viridis (van der Walt and Smith, CC0), which reads the same to colour-blind eyes and in grey. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
]
/** To the right of the plot. */
export const KEY_WIDTH = 96

export interface HeatMap {
  picture: HTMLCanvasElement
  /** The heights at the stops of the ramp, worst first. */
  stops: number[]
  title: string
}

export function colorAt(share: number): number[] {
  const place = Math.min(RAMP.length - 2, Math.floor(share * (RAMP.length - 1)))
  const beyond = share * (RAMP.length - 1) - place
  return RAMP[place].map((channel, index) => channel + beyond * (RAMP[place + 1][index] - channel))
}

/** The brightest is the best. Colours go half by height and half by rank, so that the tallest peak stands out, and does not flatten the rest. */
export function heatMapOf({ side, heights }: Landscape, sign: number, title: string): HeatMap {
  const worstFirst = [...new Set(heights)]
    .filter((height) => height !== null)
    .sort((a, b) => (a === b ? 0 : sign * a < sign * b ? 1 : -1))
  const finite = worstFirst.filter(Number.isFinite)
  const span = [finite[0], finite[finite.length - 1]]
  const shares = worstFirst.map(
    (height, rank) =>
      (rank / Math.max(1, worstFirst.length - 1) + Math.max(0, Math.min(1, shareIn(span, height) || 0))) / 2,
  )
  const ranks = new Map(worstFirst.map((height, rank) => [height, shares[rank]]))
  const image = new ImageData(side, side)
  heights.forEach((height, cell) => {
    const pixel = (side - 1 - Math.floor(cell / side)) * side + (cell % side)
    if (height !== null) image.data.set([...colorAt(ranks.get(height) ?? 0), 255], 4 * pixel)
  })
  const picture = Object.assign(document.createElement('canvas'), { width: side, height: side })
  picture.getContext('2d')?.putImageData(image, 0, 0)
  const stops = RAMP.map(
    (_, stop) => worstFirst.find((_, rank) => shares[rank] >= stop / (RAMP.length - 1)) ?? span[1],
  )
  return { picture, stops, title }
}

export function heatMapPlugin(current: () => HeatMap | undefined): Plugin<'scatter'> {
  return {
    id: 'heatMap',
    beforeDatasetsDraw({ ctx: context, chartArea: { left, top, right, bottom, width, height } }) {
      const map = current()
      if (!map) return
      context.save()
      context.imageSmoothingEnabled = map.picture.width > 60
      context.drawImage(map.picture, left, top, width, height)
      const ramp = context.createLinearGradient(0, bottom, 0, top)
      RAMP.forEach((color, stop) => ramp.addColorStop(stop / (RAMP.length - 1), `rgb(${color})`))
      context.fillStyle = ramp
      context.fillRect(right + 12, top, 12, height)
      Object.assign(context, {
        fillStyle: token('muted'),
        font: `11px ${token('font-text')}`,
        textBaseline: 'middle',
      })
      map.stops.forEach((value, stop) =>
        context.fillText(
          formatNumber(value && Number(value.toPrecision(3))),
          right + 28,
          bottom - 5 - (stop / (RAMP.length - 1)) * (height - 10),
          52,
        ),
      )
      context.translate(right + KEY_WIDTH - 8, (top + bottom) / 2)
      context.rotate(-Math.PI / 2)
      context.textAlign = 'center'
      context.fillText(map.title, 0, 0, height)
      context.restore()
    },
  }
}
