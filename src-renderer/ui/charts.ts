// The parts that make every chart look like the others.
import type { ActiveElement, Chart, ChartConfiguration, ChartEvent, Scale, Tick } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import { formatCount, formatDigits, formatNumber } from '#shared/numbers.ts'
import type { Objective } from '#shared/project/schema.ts'
import { token } from './theme.ts'

const MOST_LABEL_LETTERS = 40

export type AnyChart = { [Type in 'line' | 'scatter' | 'bar' | 'boxplot']: ChartConfiguration<Type> }[
  'line' | 'scatter' | 'bar' | 'boxplot']

export const objectiveTitle = ({ name, goal }: Objective): string =>
  `${name} (${goal === 'minimize' ? 'lower' : 'higher'} is better)`

/** Over three decades or more, the ticks between them are clutter. */
function keepDecades(scale: Scale): void {
  const decades = scale.ticks.filter(({ value }) => value.toExponential(3).startsWith('1.000'))
  if (decades.length >= 3) scale.ticks = decades
}

/** Six digits, or as many more as tell a tick from the next, which a converged population needs. */
export function tickLabel(value: number, ticks: readonly { value: number }[]): string {
  const step = ticks.length > 1 ? Math.abs(ticks[1].value - ticks[0].value) : Infinity
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step) + 0.01) + 1
  return digits > 6 ? formatDigits(value, Math.min(17, digits)) : formatNumber(value)
}

export function axis(title: string, kind: 'linear' | 'log' | 'count' = 'linear') {
  const color = token('muted')
  const format = { count: formatCount, log: formatNumber, linear: tickLabel }[kind]
  return {
    type: (kind === 'log' ? 'logarithmic' : 'linear') as 'linear',
    title: { display: title !== '', text: title, color },
    grid: { color: token('border') },
    border: { display: false },
    afterBuildTicks: kind === 'log' ? keepDecades : undefined,
    ticks: {
      color,
      maxRotation: 0,
      maxTicksLimit: 11,
      includeBounds: false,
      precision: kind === 'count' ? 0 : undefined,
      callback: (value: string | number, _place: number, ticks: Tick[]) => format(Number(value), ticks),
    },
  }
}

export function legend(entries: { label: string; backgroundColor: string }[]) {
  const labels = entries.map(({ label, backgroundColor }) => ({
    text: label,
    fillStyle: backgroundColor,
    strokeStyle: token('border-strong'),
    lineWidth: backgroundColor === 'white' ? 1 : 0,
    fontColor: token('muted'),
  }))
  return {
    align: 'end' as const,
    onClick: () => {},
    labels: { boxWidth: 14, boxHeight: 6, generateLabels: () => labels },
  }
}

export function categoryAxis(title: string) {
  const { title: heading, border, ticks } = axis(title)
  return {
    type: 'category' as const,
    title: heading,
    border,
    grid: { display: false },
    ticks: { color: ticks.color },
  }
}

export function line(color: string, width = 2) {
  return {
    borderColor: color,
    backgroundColor: color,
    borderWidth: width,
    pointRadius: 0,
    borderJoinStyle: 'round' as const,
  }
}

/** The shading between two series, of which this is the first or, with `isLast`, the second. */
export function band(color: string, isLast = false) {
  return { ...line(`${color}2e`, 0), pointHoverRadius: 0, fill: isLast ? false : '+1' }
}

/** An infinite value has no place on an axis, nor has 0 on a log one; both leave a gap. */
export function plottable(value: number | null | undefined, isLog = false): number {
  return typeof value === 'number' && Number.isFinite(value) && (value > 0 || !isLog) ? value : NaN
}

/** Options that make a click on a point do something, and the pointer say so. */
export function clicks(pick: (element: ActiveElement) => unknown) {
  return {
    onClick: (_event: ChartEvent, [element]: ActiveElement[]): void => void (element && pick(element)),
    onHover: (_event: ChartEvent, elements: ActiveElement[], { canvas }: Chart): void =>
      void (canvas.style.cursor = elements.length > 0 ? 'pointer' : ''),
  }
}

/** A labelled line across a chart, at a value of one of its axes. */
export function rule(
  scale: 'x' | 'y',
  value: number,
  label: string,
  color = token('muted'),
  position: 'start' | `${number}%` = 'start',
): AnnotationOptions {
  return {
    type: 'line',
    scaleID: scale,
    value,
    adjustScaleRange: false,
    borderColor: color,
    borderWidth: 1,
    borderDash: [4, 3],
    label: {
      display: label !== '',
      content: label.length > MOST_LABEL_LETTERS ? `${label.slice(0, MOST_LABEL_LETTERS)}…` : label,
      position,
      color,
      backgroundColor: token('surface'),
      font: { size: 11, weight: 'normal' },
      padding: 3,
    },
  }
}
