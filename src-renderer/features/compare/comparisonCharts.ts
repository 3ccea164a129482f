// The charts of a comparison. Each group has one colour throughout, and beyond the palette a dash too.
import type { ChartConfiguration } from 'chart.js'
import type { Table } from '#renderer/ui/chartExport.ts'
import {
  axis,
  band,
  categoryAxis,
  clicks,
  legend,
  line,
  objectiveTitle,
  plottable,
  rule,
} from '#renderer/ui/charts.ts'
import { seriesToken, token } from '#renderer/ui/theme.ts'
import type { Box, ComparedGroup, Comparison, CurvePoint } from '#shared/subjects/comparison.ts'
import { isError } from '#shared/subjects/fit.ts'
import { formatCount, formatFitness, formatNumber } from '#shared/numbers.ts'
import { boxStyle, withWhiskers } from '../charts/boxes.ts'
import { errorAxis } from '../dashboard/errorAxis.ts'

export interface Scales {
  isLogAcross: boolean
  isLogUp: boolean
}

/** Given null, the plug-in would leave the box that was there before. */
const NO_BOX: Box = { lowest: NaN, lowerQuartile: NaN, median: NaN, upperQuartile: NaN, highest: NaN }

const colorOf = (place: number): string => token(seriesToken(place))
const strokeOf = (place: number) => ({
  ...line(colorOf(place)),
  borderDash: [[], [8, 3], [8, 3, 2, 3]][Math.floor(place / 6) % 3],
})
const evaluationsAxis = (isLog: boolean, max: number) => {
  const plain = axis('Evaluations', 'count')
  return isLog ? { ...axis('Evaluations', 'log'), max, ticks: plain.ticks } : { ...plain, min: 0, max }
}
const longest = ({ groups }: Comparison): number =>
  Math.max(1, ...groups.map(({ curve }) => curve.at(-1)?.evaluations ?? 0))

export function curves(comparison: Comparison, { isLogAcross, isLogUp }: Scales): ChartConfiguration<'line'> {
  const { groups, progress, target } = comparison
  const title = objectiveTitle(progress)
  const figures = groups.flatMap(({ curve }) =>
    curve.flatMap(({ lowerQuartile, median, upperQuartile }) => [lowerQuartile, median, upperQuartile]),
  )
  const { scale, place: placeOf } =
    isLogUp && isError(progress)
      ? errorAxis(
          title,
          [...figures, target].map((value) => value ?? NaN),
        )
      : {
          scale: axis(title, isLogUp ? 'log' : 'linear'),
          place: (value: number) => plottable(value, isLogUp),
        }
  const dataOf = ({ curve }: ComparedGroup, figure: keyof CurvePoint) =>
    curve.map((point) => ({ x: point.evaluations, y: placeOf(point[figure] ?? NaN) }))
  const medians = groups.map((group, place) => ({
    label: group.name,
    ...strokeOf(place),
    data: dataOf(group, 'median'),
    segment: {
      borderDash: ({ p0DataIndex }: { p0DataIndex: number }) =>
        2 * group.curve[p0DataIndex]?.ended > group.runs.length ? [2, 3] : undefined,
    },
  }))
  const bands = groups.flatMap((group, place) => [
    { label: `${group.name}, upper quartile`, ...band(colorOf(place)), data: dataOf(group, 'upperQuartile') },
    {
      label: `${group.name}, lower quartile`,
      ...band(colorOf(place), true),
      data: dataOf(group, 'lowerQuartile'),
    },
  ])
  return {
    type: 'line',
    data: { datasets: [...medians, ...bands] },
    options: {
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: evaluationsAxis(isLogAcross, longest(comparison)),
        y: scale,
      },
      plugins: {
        legend: legend(medians),
        annotation: { annotations: target === null ? [] : [rule('y', placeOf(target), 'Target')] },
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex < groups.length,
          callbacks: {
            title: ([item]) => item && `${formatCount(item.parsed.x ?? 0)} evaluations`,
            label: ({ dataset, datasetIndex, dataIndex }) =>
              `${dataset.label}: ${formatNumber(groups[datasetIndex].curve[dataIndex].median)}`,
          },
        },
      },
    },
  }
}

export const curvesTable = ({ groups }: Comparison): Table => [
  ['Group', 'Evaluations', 'Median', 'Lower quartile', 'Upper quartile', 'Runs ended'],
  ...groups.flatMap(({ name, curve }) =>
    curve.map(({ evaluations, median, lowerQuartile, upperQuartile, ended }) => [
      name,
      evaluations,
      median,
      lowerQuartile,
      upperQuartile,
      ended,
    ]),
  ),
]

export function boxes(
  { groups, measure }: Comparison,
  isLog: boolean,
  open: (run: number) => unknown,
): ChartConfiguration<'boxplot'> {
  const dots = groups.flatMap(({ runs }, place) =>
    // Spread sideways by the golden ratio, which is even for any count.
    runs.map(({ run, result }, index) => ({
      run,
      place,
      x: place + 0.24 * ((((index + 1) * 0.618) % 1) - 0.5),
      y: plottable(result, isLog),
    })),
  )
  const styles = groups.map((_, place) => boxStyle(colorOf(place)))
  const least = Math.min(...dots.map(({ y }) => y).filter(Number.isFinite))
  // On a log scale, a box that reaches 0 is cut off below the lowest dot.
  const floored = (value: number): number => (isLog && value <= 0 ? least / 2 : value)
  return {
    type: 'boxplot',
    data: {
      labels: groups.map(({ name }) => name),
      datasets: [
        {
          type: 'scatter',
          label: 'Runs',
          xAxisID: 'dots',
          data: dots,
          pointRadius: 3,
          borderWidth: 0,
          backgroundColor: dots.map(({ place }) => colorOf(place)),
        },
        {
          label: 'Spread',
          ...styles[0],
          borderColor: styles.map(({ borderColor }) => borderColor),
          backgroundColor: styles.map(({ backgroundColor }) => backgroundColor),
          data: groups.map(({ box }) => {
            const { lowest, lowerQuartile, median, upperQuartile, highest } = box ?? NO_BOX
            const [min, q1, q3, max] = [lowest, lowerQuartile, upperQuartile, highest].map(floored)
            return withWhiskers({ min, q1, median: floored(median), q3, max })
          }),
        },
      ],
    },
    options: {
      ...clicks(({ datasetIndex, index }) => datasetIndex === 0 && open(dots[index].run)),
      scales: {
        x: categoryAxis(''),
        dots: {
          type: 'linear',
          axis: 'x',
          display: false,
          min: -0.5,
          max: groups.length - 0.5,
          offset: false,
        },
        y: { ...axis(objectiveTitle(measure), isLog ? 'log' : 'linear'), beginAtZero: false },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            title: ([{ datasetIndex, dataIndex }]) =>
              datasetIndex === 0 ? `Run ${dots[dataIndex].run}` : groups[dataIndex].name,
            label: ({ datasetIndex, dataIndex }) =>
              datasetIndex === 0
                ? formatNumber(dots[dataIndex].y)
                : `Median ${formatNumber(groups[dataIndex].median)}`,
          },
        },
      },
    },
  } as ChartConfiguration<'boxplot'>
}

export const resultsTable = ({ groups, measure }: Comparison): Table => [
  ['Group', 'Run', 'Seed', 'Evaluations', measure.name],
  ...groups.flatMap(({ name, runs }) =>
    runs.map(({ run, seed, evaluations, result }) => [name, run, seed, evaluations, result]),
  ),
]

export function attainment(comparison: Comparison, isLog: boolean): ChartConfiguration<'line'> {
  const { groups, target, progress } = comparison
  const datasets = groups.map(({ name, attainment: steps, curve }, place) => {
    const [start, end] = [curve[0]?.evaluations ?? 1, curve.at(-1)?.evaluations ?? 1]
    const all = [{ evaluations: Math.min(start, steps[0]?.evaluations ?? start), share: 0 }, ...steps]
    const last = all[all.length - 1]
    const points = [...all, { evaluations: Math.max(end, last.evaluations), share: last.share }]
    return {
      label: name,
      ...strokeOf(place),
      stepped: 'before' as const,
      clip: 4,
      data: points.map(({ evaluations, share }) => ({ x: evaluations, y: 100 * share })),
    }
  })
  return {
    type: 'line',
    data: { datasets },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      scales: {
        x: evaluationsAxis(isLog, longest(comparison)),
        y: {
          ...axis(
            `% of runs at ${progress.name} ${progress.goal === 'minimize' ? '≤' : '≥'} ${formatNumber(target)}`,
          ),
          min: 0,
          max: 100,
        },
      },
      plugins: { legend: legend(datasets) },
    },
  }
}

const frontPoints = ({ fronts = [] }: ComparedGroup) =>
  fronts.flatMap(({ run, points }) => points.map((point) => ({ run, ...point })))

export function fronts(
  { groups, objectives }: Comparison,
  [across, up]: readonly number[],
  open: (run: number, id: number) => unknown,
): ChartConfiguration<'scatter'> {
  const points = groups.map(frontPoints)
  const datasets = groups.map(({ name }, place) => ({
    label: name,
    backgroundColor: `${colorOf(place)}b3`,
    borderWidth: 0,
    pointRadius: 2,
    data: points[place].map(({ fitness }) => ({ x: plottable(fitness[across]), y: plottable(fitness[up]) })),
  }))
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      ...clicks(({ datasetIndex, index }) =>
        open(points[datasetIndex][index].run, points[datasetIndex][index].id),
      ),
      interaction: { mode: 'nearest', intersect: true },
      scales: { x: axis(objectiveTitle(objectives[across])), y: axis(objectiveTitle(objectives[up])) },
      plugins: {
        legend: legend(datasets),
        tooltip: {
          callbacks: {
            label: ({ datasetIndex, dataIndex }) => {
              const { run, fitness } = points[datasetIndex][dataIndex]
              return `Run ${run}: ${formatFitness(objectives, fitness)}`
            },
          },
        },
      },
    },
  }
}

export const frontsTable = ({ groups, objectives }: Comparison): Table => [
  ['Group', 'Run', 'Hypervolume of the run', 'Individual', ...objectives.map(({ name }) => name)],
  ...groups.flatMap((group) =>
    frontPoints(group).map(({ run, id, fitness }) => [
      group.name,
      run,
      group.runs.find((one) => one.run === run)?.hypervolume,
      id,
      ...fitness,
    ]),
  ),
]
