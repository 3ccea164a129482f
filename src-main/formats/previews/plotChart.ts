import type { ImagePicture } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import { axisOf } from '../report/axis.ts'
import { markup } from '../report/markup.ts'
import { shortened } from '../report/plot.ts'
import { diagram, INK, tenths } from './diagram.ts'

const [WIDTH, HEIGHT] = [340, 240]
const CHARACTER_WIDTH = 10

export interface Chart {
  input: string
  output: string
  xs: readonly number[]
  ys: readonly number[]
  points: readonly (readonly [x: number, y: number])[]
  yRange: readonly number[] | undefined
}

export function chartOf({ input, output, xs, ys, points, yRange }: Chart): ImagePicture {
  if (!ys.some(Number.isFinite)) throw new InputError('Its curve has no finite value.')
  const x = axisOf(input, xs, false)
  // The points give all of a run's plots one scale.
  const y = axisOf(output, yRange ?? (points.length > 0 ? points.map((point) => point[1]) : ys), false)
  const within = (share: number): number => Math.min(100, Math.max(-100, share))
  const across = (value: number): number => tenths(WIDTH * within(x.shareOf(value)))
  const up = (value: number): number => tenths(HEIGHT * (1 - within(y.shareOf(value))))
  const curve = ys.map(
    (value, step) =>
      Number.isFinite(value) &&
      `${Number.isFinite(ys[step - 1]) ? 'L' : 'M'}${across(xs[step])} ${up(value)}`,
  )
  const left = 34 + CHARACTER_WIDTH * Math.max(...y.ticks.map(({ label }) => label.length))
  const grid = [
    x.ticks.map(({ value }) => `M${across(value)} 0v${HEIGHT}`),
    y.ticks.map(({ value }) => `M0 ${up(value)}h${WIDTH}`),
  ]
  return diagram(
    `${-left} -14 ${left + WIDTH + 24} ${HEIGHT + 62}`,
    `A plot of ${output} against ${input}`,
    markup`<g font-size="16"><path d="${grid}" stroke="${INK.text}" stroke-opacity="0.25"/>
${x.ticks.map(({ value, label }) => markup`<text x="${across(value)}" y="${HEIGHT + 20}">${label}</text>`)}
${y.ticks.map(({ value, label }) => markup`<text x="-7" y="${up(value) + 5}" text-anchor="end">${label}</text>`)}
<text x="${WIDTH / 2}" y="${HEIGHT + 41}">${shortened(input, 40)}</text>
<text transform="translate(${18 - left} ${HEIGHT / 2}) rotate(-90)">${shortened(output, 30)}</text></g>
<svg x="-4" y="-4" width="${WIDTH + 8}" height="${HEIGHT + 8}"><g transform="translate(4 4)" fill="none" stroke-linecap="round">
<path d="${points.map((point) => `M${across(point[0])} ${up(point[1])}h0`)}" stroke="${INK.mark}" stroke-width="5" stroke-opacity="0.75"/>
<path d="${curve}" stroke="${INK.line}" stroke-width="2.5" stroke-linejoin="round"/></g></svg>`,
  )
}
