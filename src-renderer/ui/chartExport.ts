// A chart as a picture for a paper, and as its numbers.
import { Chart, type ChartConfiguration } from 'chart.js'
import { optionsOf } from './chartSetup.ts'

const PICTURE = { width: 760, height: 440, density: 3, margin: 12 }

export type Table = (string | number | boolean | null | undefined)[][]

/** In base 64. It is dark on white whatever the theme, and of one size whatever the window's. */
export function chartPng(configure: () => ChartConfiguration): string {
  const { width, height, density, margin } = PICTURE
  const { classList } = document.documentElement
  const wasDark = classList.contains('dark')
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  // Nothing is painted before the theme is back.
  classList.remove('dark')
  try {
    const configuration = configure()
    const options = { ...optionsOf(configuration), responsive: false, devicePixelRatio: density, events: [] }
    const chart = new Chart(canvas, {
      ...configuration,
      options: { layout: { padding: margin }, ...options },
    })
    Object.assign(chart.ctx, { globalCompositeOperation: 'destination-over', fillStyle: 'white' }).fillRect(
      0,
      0,
      width,
      height,
    )
    const picture = canvas.toDataURL('image/png').split(',')[1]
    chart.destroy()
    return picture
  } finally {
    classList.toggle('dark', wasDark)
  }
}

/** A column for each series if they share their x values, and otherwise a row for each point. */
export function chartTable({ data: { datasets, labels }, options }: ChartConfiguration): Table {
  const [across, up] = ['x', 'y'].map((name) =>
    String((options?.scales?.[name] as { title?: { text?: string } }).title?.text ?? name),
  )
  const series = datasets.map(({ label = '', data }) => ({
    label,
    points: data.map((point, index) =>
      typeof point === 'object' && point
        ? (point as { x: number; y: number })
        : { x: String(labels?.[index]), y: point },
    ),
  }))
  const [{ points: first } = { points: [] }] = series
  const areAligned = series.every(
    ({ points }) => points.length === first.length && points.every(({ x }, index) => x === first[index].x),
  )
  return areAligned
    ? [
        [across, ...series.map(({ label }) => `${label}: ${up}`)],
        ...first.map(({ x }, index) => [x, ...series.map(({ points }) => points[index].y)]),
      ]
    : [
        ['Series', across, up],
        ...series.flatMap(({ label, points }) => points.map(({ x, y }) => [label, x, y])),
      ]
}
