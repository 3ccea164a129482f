// A table's errors run from exactly 0, through rounding, to astronomical.
import type { Scale, Tick } from 'chart.js'
import { axis, plottable } from '#renderer/ui/charts.ts'
import { formatNumber } from '#shared/numbers.ts'

const MOST_TICKS = 9
/** Values that are closer than this differ only by rounding. */
const LEAST_DECADES = 1e-5

export interface ErrorAxis {
  scale: object
  /** Where a value is drawn. */
  place(value: number): number
}

/** Round values in even steps, from at most `least` to at least `most`, and all above 0. */
export function roundTicks(least: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((most - least) / 6))
  const step = power * ([1, 2, 5].find((times) => (most - least) / (power * times) <= 6) ?? 10)
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)]
  return Array.from({ length: last - first + 1 }, (_, at) =>
    Number(((first + at) * step || Math.min(least, step / 4)).toPrecision(12)),
  )
}

function narrowAxis(title: string, least: number, most: number): object {
  const values = roundTicks(least, most)
  return {
    ...axis(title, 'log'),
    min: values[0],
    max: values.at(-1),
    afterBuildTicks: (scale: Scale) => (scale.ticks = values.map((value) => ({ value }))),
  }
}

/** A log axis that holds `values`. A perfect 0 is the best news of all, so it has a tick of its own beneath the rest. */
export function errorAxis(title: string, values: readonly number[]): ErrorAxis {
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10)
  const hasZero = values.includes(0)
  if (powers.length === 0) return { scale: { ...axis(title), beginAtZero: true }, place: plottable }
  const [least, most] = [powers.reduce((a, b) => Math.min(a, b)), powers.reduce((a, b) => Math.max(a, b))]
  // Within one decade, an axis of whole decades would flatten all that happened.
  if (!hasZero && most - least < 1 && most - least > LEAST_DECADES)
    return { scale: narrowAxis(title, 10 ** least, 10 ** most), place: (value) => plottable(value, true) }
  const lowest = Math.max(-280, Math.floor(least))
  const highest = Math.min(280, Math.floor(most) + 1)
  const step = Math.max(1, Math.ceil((highest - lowest) / MOST_TICKS))
  const [first, last] = [Math.floor(lowest / step) - Number(hasZero), Math.ceil(highest / step)]
  const ticks = Array.from({ length: last - first + 1 }, (_, at): Tick => ({
    value: Number(`1e${(first + at) * step}`),
  }))
  const [floor, plain] = [ticks[0].value, axis(title, 'log')]
  return {
    scale: {
      ...plain,
      min: floor,
      max: ticks[ticks.length - 1].value,
      afterBuildTicks: (scale: Scale) => (scale.ticks = ticks.map((tick) => ({ ...tick }))),
      ticks: {
        ...plain.ticks,
        maxTicksLimit: ticks.length,
        callback: (value: number) =>
          hasZero && value === floor ? '0' : value >= 1e6 ? value.toExponential() : formatNumber(value),
      },
    },
    place: (value) => (value === 0 && hasZero ? floor : plottable(value, true)),
  }
}
