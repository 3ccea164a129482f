import type { ChartConfiguration, ChartDataset } from 'chart.js'
import { axis, clicks, legend, rule } from '#renderer/ui/charts.ts'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import type { Milestone } from '#shared/subjects/dashboard.ts'
import { formatCount, formatNumber } from '#shared/numbers.ts'

export type TimeSeries<Point> = Omit<ChartDataset<'line'>, 'data'> & {
  label: string
  backgroundColor: string
  value(point: Point): number
  /** What the legend calls it, if not its label; '' leaves it out. */
  key?: string
}

interface TimeChart<Point> {
  points: readonly Point[]
  series: readonly TimeSeries<Point>[]
  /** The y axis. */
  up: object
  milestones?: readonly Milestone[]
  /** The generation on show elsewhere. */
  shown?: number
  pick?(point: Point): unknown
}

/** Series against generations, with the changes of settings marked. */
export function timeChart<Point extends { generation: number }>(
  chart: TimeChart<Point>,
): ChartConfiguration<'line'> {
  const { points, series, up, milestones = [], shown, pick } = chart
  const [first, last] = [points[0]?.generation ?? 0, points.at(-1)?.generation ?? 0]
  const keys = series
    .map(({ label, key = label, backgroundColor }) => ({ label: key, backgroundColor }))
    .filter(({ label }) => label)
  const changes = milestones.filter(({ kind }) => kind !== 'best')
  // A lone point has neither a line nor an area, as in a run that has just been pruned.
  const hasDots = ({ borderWidth, fill }: Omit<TimeSeries<Point>, 'value'>): boolean =>
    borderWidth ? points.length < 3 : points.length === 1 && (fill === 'origin' || fill === '-1')
  return {
    type: 'line',
    data: {
      datasets: series.map(({ value, ...style }) => ({
        ...style,
        pointRadius: hasDots(style) ? 3 : 0,
        data: points.map((point) => ({ x: point.generation, y: value(point) })),
      })),
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      ...(pick && clicks(({ index }) => pick(points[index]))),
      scales: { x: { ...axis('Generation', 'count'), min: first, max: Math.max(first + 1, last) }, y: up },
      plugins: {
        legend: { ...legend(keys), display: keys.length > 1 || series[0]?.key !== undefined },
        annotation: {
          annotations: [
            ...changes.map(({ generation }) => rule('x', generation, '')),
            ...(shown !== undefined && shown < last ? [rule('x', shown, '', token('accent'))] : []),
          ],
        },
        tooltip: {
          callbacks: {
            title: ([item]) => item && `Generation ${formatCount(points[item.dataIndex].generation)}`,
            label: (item) => `${item.dataset.label}: ${formatNumber(item.parsed.y)}`,
          },
        },
      },
    },
  }
}

const MOST_COLORS = 6

/** Shares that add up to 100%, stacked. Beyond the colours that can be told apart, the rarest are lumped together. */
export function shareSeries<Point>(
  points: readonly Point[],
  names: readonly string[],
  amount: (point: Point, place: number) => number,
): TimeSeries<Point>[] {
  const sum = (point: Point, places: readonly number[]): number =>
    places.reduce((total, place) => total + amount(point, place), 0)
  const all = [...names.keys()]
  const weights = all.map((place) => points.reduce((total, point) => total + amount(point, place), 0))
  const own = [...all]
    .sort((first, second) => weights[second] - weights[first])
    .slice(0, 2 * MOST_COLORS)
    .sort((a, b) => a - b)
  const rest = all.filter((place) => !own.includes(place))
  return [...own.map((place) => [place]), ...(rest.length > 0 ? [rest] : [])].map((places, index) => ({
    label: places === rest ? 'others' : names[places[0]],
    backgroundColor: places === rest ? token('border-strong') : manyColor(index),
    fill: index === 0 ? 'origin' : '-1',
    borderWidth: 0,
    value: (point) => (100 * sum(point, places)) / sum(point, all) || 0,
  }))
}

/** The palette, and then the same again paler. */
export const manyColor = (index: number): string =>
  token(seriesToken(index)) + (index % (2 * MOST_COLORS) < MOST_COLORS ? '' : '73')

export const shareAxis = (title: string): object => ({ ...axis(title), stacked: true, min: 0, max: 100 })
