import type { ChartConfiguration } from 'chart.js'
import { axis, categoryAxis, legend, line, rule } from '#renderer/ui/charts.ts'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import { PART_NAMES, type FitPoint, type Scatter } from '#shared/subjects/fit.ts'
import { formatCount, formatDigits, formatNumber } from '#shared/numbers.ts'

const MANY_POINTS = 300

export interface Dimension {
  title: string
  of(point: FitPoint): number
}

type Guide = { label: string; data: { x: number; y: number }[]; width: number }

export const residual: Dimension = {
  title: 'Actual − predicted',
  of: ({ actual, predicted }) => actual - predicted,
}

export function extent({ parts }: Scatter, { of }: Dimension): [low: number, high: number] {
  const values = parts.flatMap(({ points }) => points.map(of))
  return [Math.min(...values), Math.max(...values)]
}

/** The rows as dots, the two parts apart in shape as well as colour, with a line to judge them by. */
export function dots(
  { parts }: Scatter,
  across: Dimension,
  up: Dimension,
  guide?: Guide,
  limits?: { min?: number; max?: number },
): ChartConfiguration<'scatter'> {
  const isDense = parts[0].points.length > MANY_POINTS
  const sets = parts.map(({ points }, part) => ({
    label: PART_NAMES[part],
    data: points.map((point) => ({ x: across.of(point), y: up.of(point) })),
    backgroundColor: token(seriesToken(part)) + (isDense ? '99' : 'cc'),
    borderWidth: 0,
    pointStyle: ['circle', 'triangle'][part],
    pointRadius: (isDense ? 2 : 3) + part,
    order: 2 - part,
  }))
  const guides = guide
    ? [
        {
          label: guide.label,
          data: guide.data,
          ...line(token('text'), guide.width),
          showLine: true,
          pointHoverRadius: 0,
          order: 0,
        },
      ]
    : []
  return {
    type: 'scatter',
    data: { datasets: [...sets, ...guides] },
    options: {
      interaction: { mode: 'nearest', intersect: true },
      scales: { x: axis(across.title), y: { ...axis(up.title), ...limits } },
      plugins: {
        legend: legend([...sets, ...guides]),
        annotation: { annotations: guide ? [] : [rule('y', 0, '', token('text'))] },
        tooltip: {
          filter: ({ datasetIndex }, place) => datasetIndex < parts.length && place === 0,
          callbacks: {
            title: ([item]) =>
              item ? `Row ${formatCount(parts[item.datasetIndex].points[item.dataIndex].row)}` : '',
            label({ datasetIndex, dataIndex }) {
              const { actual, predicted } = parts[datasetIndex].points[dataIndex]
              return `${PART_NAMES[datasetIndex]}: ${formatNumber(actual)}, predicted ${formatNumber(predicted)}`
            },
          },
        },
      },
    },
  }
}

/** As shares of each part's rows, so that the smaller part can be compared with the larger. */
export function residualBars({
  parts,
  histogram: { low, width, counts },
}: Scatter): ChartConfiguration<'bar'> {
  const datasets = counts.map((own, part) => ({
    label: PART_NAMES[part],
    data: own.map((count) => (100 * count) / parts[part].rows),
    backgroundColor: token(seriesToken(part)),
    barPercentage: 1,
  }))
  const labels = counts[0].map((_, bin) => {
    const middle = low + (bin + 0.5) * width
    const digits = Math.min(
      17,
      Math.max(2, 2 + Math.floor(Math.log10(Math.abs(middle) / (width || middle))) || 2),
    )
    return middle === 0 ? '0' : formatDigits(middle, digits)
  })
  const across = categoryAxis(residual.title)
  return {
    type: 'bar',
    data: { labels, datasets },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { ...across, ticks: { ...across.ticks, maxRotation: 0, maxTicksLimit: 7 } },
        y: axis('% of rows'),
      },
      plugins: { legend: legend(datasets) },
    },
  }
}
