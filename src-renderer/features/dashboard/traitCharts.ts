// How one generation's values of a gene or a macro are spread.
import type { ChartConfiguration } from 'chart.js'
import type { Table } from '#renderer/ui/chartExport.ts'
import { axis, categoryAxis } from '#renderer/ui/charts.ts'
import { token } from '#renderer/ui/theme.ts'
import { shareIn, valueIn, type TraitInfo } from '#shared/subjects/dashboard.ts'
import { formatNumber } from '#shared/numbers.ts'
import { boxStyle, fiveNumbers, withWhiskers } from '../charts/boxes.ts'

const MOST_BINS = 24

/** Ticks name a list's values, rather than their places. */
export function traitAxis({ name, range, isLog, step, labels, isTotal }: TraitInfo): object {
  const plain = axis(
    range || isTotal ? name : `Nodes of ${name}`,
    isLog ? 'log' : Number.isInteger(step) && step > 0 ? 'count' : 'linear',
  )
  return labels
    ? { ...plain, ticks: { ...plain.ticks, callback: (place: number) => labels[place] ?? '' } }
    : plain
}

/** A bar for each value where there are few, and otherwise for equal parts of the span that the population covers. */
export function binsOf(
  { range, step, isLog, labels }: TraitInfo,
  values: readonly number[],
): { label: string; middle: number; count: number }[] {
  const span = [Math.min(...values), Math.max(...values)]
  const stepsIn = ([low, high]: readonly number[]): number => Math.round((high - low) / step) + 1
  const stepped = step > 0 && [range ?? span, span].find((ends) => stepsIn(ends) <= MOST_BINS || labels)
  const count = stepped ? stepsIn(stepped) : span[0] === span[1] ? 1 : MOST_BINS
  // Just enough to tell one bin from the next.
  const digits =
    span[0] === span[1]
      ? 6
      : Math.min(
          15,
          3 + Math.max(0, Math.round(Math.log10(Math.max(...span.map(Math.abs)) / (span[1] - span[0])))),
        )
  const bins = Array.from({ length: count }, (_, bin) => {
    const middle = stepped ? stepped[0] + bin * step : valueIn(span, (bin + 0.5) / count, isLog)
    const label = stepped
      ? (labels?.[bin] ?? formatNumber(middle))
      : String(Number(middle.toPrecision(digits)))
    return { label, middle, count: 0 }
  })
  for (const value of values)
    bins[
      stepped
        ? Math.round((value - stepped[0]) / step)
        : Math.min(count - 1, Math.floor(count * shareIn(span, value, isLog)))
    ].count++
  return bins
}

export function histogram(trait: TraitInfo, values: readonly number[]): ChartConfiguration<'bar'> {
  const bins = binsOf(trait, values)
  const across = categoryAxis(trait.name)
  return {
    type: 'bar',
    data: {
      labels: bins.map(({ label }) => label),
      datasets: [
        {
          label: trait.name,
          data: bins.map(({ count }) => count),
          backgroundColor: token('series-1'),
          categoryPercentage: 1,
          maxBarThickness: 60,
        },
      ],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { ...across, ticks: { ...across.ticks, maxRotation: 0, autoSkipPadding: 16 } },
        y: axis('Members', 'count'),
      },
      plugins: { legend: { display: false } },
    },
  }
}

export const histogramTable = (trait: TraitInfo, values: readonly number[]): Table => [
  [trait.name, 'Members'],
  ...binsOf(trait, values).map(({ label, middle, count }) => [trait.labels ? label : middle, count]),
]

export const boxTable = (traits: readonly TraitInfo[], columns: readonly number[][]): Table => [
  ['Name', 'Lowest', 'Lower quartile', 'Median', 'Upper quartile', 'Highest'],
  ...traits.map(({ name }, place) => [name, ...Object.values(fiveNumbers(columns[place]))]),
]

/** Traits with different ranges share the axis as shares of their own. */
export function boxPlots(
  traits: readonly TraitInfo[],
  columns: readonly number[][],
  chosen: string,
): ChartConfiguration<'boxplot'> {
  const isOneScale = traits.every(
    ({ range, isLog, labels }) => !isLog && !labels && `${range}` === `${traits[0].range}`,
  )
  const scaled = ({ range = [0, 1], isLog }: TraitInfo, value: number): number =>
    isOneScale ? value : 100 * shareIn(range, value, isLog)
  const styles = traits.map(({ name }) => boxStyle(token(name === chosen ? 'series-2' : 'series-1')))
  return {
    type: 'boxplot',
    data: {
      labels: traits.map(({ name }) => name),
      datasets: [
        {
          label: 'Members',
          ...styles[0],
          borderColor: styles.map(({ borderColor }) => borderColor),
          backgroundColor: styles.map(({ backgroundColor }) => backgroundColor),
          data: traits.map((trait, place) =>
            withWhiskers(fiveNumbers(columns[place].map((value) => scaled(trait, value)))),
          ),
        },
      ],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: categoryAxis(''),
        y: {
          ...axis(
            isOneScale
              ? traits[0]?.range
                ? 'Value'
                : traits[0]?.isTotal
                  ? 'Count'
                  : 'Nodes'
              : '% of its range',
          ),
          beginAtZero: false,
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            label: ({ dataIndex }) => {
              const { min, median, max } = fiveNumbers(columns[dataIndex])
              return `Median ${formatNumber(median)}, from ${formatNumber(min)} to ${formatNumber(max)}`
            },
          },
        },
      },
    },
  }
}
