// The frame of a figure: axes, grid and legend, as an SVG that stands alone.
import type { Axis } from './axis.ts'
import { markup, type Content, type Markup } from './markup.ts'

const WIDTH = 720
const MARGIN = { top: 12, right: 36, bottom: 48 }
const CHARACTER_WIDTH = 8
const LEGEND_ROW = 20
/** Okabe and Ito's colours, which stay apart with any colour blindness. Dashes and shapes do the same in grey. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']
const DASHES = ['none', '7 3', '2 3', '9 3 2 3', '13 4']
const SHAPES = [
  'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  'm0-3.6 3.4 6h-6.8z',
  'm-2.6-2.6h5.2v5.2h-5.2z',
  'm0-3.7 3.7 3.7-3.7 3.7-3.7-3.7z',
]

export type Spot = readonly [x: number, y: number]

export const colourOf = (series: number): string => COLOURS[series % COLOURS.length]
export const pathOf = (spots: readonly Spot[]): string => `M${spots.join('L')}`

export function shortened(name: string, length: number): string {
  const characters = [...name]
  // Names that were made from settings tend to differ at their ends.
  const half = (length - 1) >> 1
  return characters.length > length
    ? `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`
    : name
}

export function line(series: number, spots: readonly Spot[]): Markup {
  return markup`<path d="${pathOf(spots)}" fill="none" stroke="${colourOf(series)}" stroke-width="2" stroke-dasharray="${DASHES[series % DASHES.length]}"/>`
}

export function dots(series: number, spots: readonly Spot[], opacity = 0.75): Markup {
  const shapes = spots.map((spot) => `M${spot}${SHAPES[series % SHAPES.length]}`).join('')
  return markup`<path d="${shapes}" fill="${colourOf(series)}" fill-opacity="${opacity}"/>`
}

export interface Plot {
  label: string
  x: Axis
  y: Axis
  height?: number
  legend?: { names: readonly string[]; mark: 'line' | 'dots' }
  /** `at` turns values into a place in the figure. */
  draw(at: (x: number, y: number) => Spot): Content
}

export function plot({ label, x, y, height = 320, legend, draw }: Plot): Markup {
  const widest = Math.max(0, ...y.ticks.map((tick) => tick.label.length))
  const [left, right] = [Math.round(widest * CHARACTER_WIDTH) + (y.title ? 38 : 14), WIDTH - MARGIN.right]
  const [top, bottom] = [MARGIN.top, MARGIN.top + height]
  const rounded = (position: number): number => Math.round(position * 10) / 10
  const across = (value: number): number => rounded(left + x.shareOf(value) * (right - left))
  const up = (value: number): number => rounded(bottom - y.shareOf(value) * height)

  let [keyX, keyY] = [left, bottom + MARGIN.bottom + LEGEND_ROW / 2]
  const keys = (legend?.names ?? []).map((whole, series) => {
    const name = shortened(whole, 70)
    const width = Math.round(name.length * CHARACTER_WIDTH) + 52
    if (keyX > left && keyX + width > WIDTH) [keyX, keyY] = [left, keyY + LEGEND_ROW]
    const start = keyX
    keyX += width
    const mark =
      legend?.mark === 'dots'
        ? dots(series, [[start + 20, keyY]], 1)
        : line(series, [
            [start, keyY],
            [start + 27, keyY],
          ])
    return markup`${mark}<text x="${start + 33}" y="${keyY + 4}">${name}</text>`
  })
  const total = keys.length > 0 ? keyY + LEGEND_ROW / 2 : bottom + MARGIN.bottom

  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${total}" role="img" aria-label="${label}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">
${x.ticks.map(({ value, label }) => markup`<path d="M${across(value)} ${top}V${bottom + 4}" stroke="#e4e4e4"/><text x="${across(value)}" y="${bottom + 19}" text-anchor="middle">${label}</text>`)}
${y.ticks.map(({ value, label }) => markup`<path d="M${left - 4} ${up(value)}H${right}" stroke="#e4e4e4"/><text x="${left - 8}" y="${up(value) + 4}" text-anchor="end">${label}</text>`)}
<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="#444"/>
<text x="${(left + right) / 2}" y="${bottom + 40}" text-anchor="middle">${shortened(x.title, 80)}</text>
<text transform="translate(14 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${shortened(y.title, 48)}</text>
${draw((first, second) => [across(first), up(second)])}
${keys}
</svg>`
}
