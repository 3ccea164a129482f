const TICKS = 6
/** Values that span this ratio get a log scale. */
const WIDE_RATIO = 100

export interface Axis {
  title: string
  ticks: { value: number; label: string }[]
  /** From 0 at its low end to 1 at its high end. */
  shareOf(value: number): number
}

function labelOf(value: number): string {
  const [rounded, size] = [Number(value.toPrecision(12)), Math.abs(value)]
  if (size > 0 && (size < 1e-4 || size >= 1e9)) return rounded.toExponential().replace('+', '')
  return rounded.toLocaleString('en-US', { maximumSignificantDigits: 12 })
}

function ticksAt(first: number, last: number, valueOf: (step: number) => number): Axis['ticks'] {
  return Array.from({ length: last - first + 1 }, (_, index) => valueOf(first + index))
    .filter(Number.isFinite)
    .map((value) => ({ value, label: labelOf(value) }))
}

/** One that holds the finite ones of `values`, between round numbers. */
export function axisOf(title: string, values: readonly (number | null)[], mayBeLog = true): Axis {
  const rising = Float64Array.from(values.filter(Number.isFinite) as number[]).sort()
  const [lowest, highest] = [rising.at(0) ?? 0, rising.at(-1) ?? 1]
  return mayBeLog && lowest > 0 && highest / lowest >= WIDE_RATIO
    ? logAxis(title, lowest, highest)
    : linearAxis(title, lowest, highest)
}

function logAxis(title: string, lowest: number, highest: number): Axis {
  const [low, high] = [Math.floor(Math.log10(lowest)), Math.ceil(Math.log10(highest))]
  const step = Math.ceil((high - low) / (TICKS + 2))
  return {
    title: title.endsWith(')') ? `${title.slice(0, -1)}; log scale)` : `${title} (log scale)`,
    ticks: ticksAt(Math.ceil(low / step), Math.floor(high / step), (at) => Number(`1e${at * step}`)).filter(
      ({ value }) => value > 0,
    ),
    shareOf: (value) => (Math.log10(value) - low) / (high - low),
  }
}

function linearAxis(title: string, lowest: number, highest: number): Axis {
  // Divided first, so that the span of the largest numbers is still finite.
  const rough = highest / TICKS - lowest / TICKS
  if (rough <= Math.max(Math.abs(highest) * 1e-11, 1e-300)) {
    const room = Math.abs(highest) < 1e-280 ? 1 : Math.abs(highest) / 10
    return linearAxis(
      title,
      Math.max(-Number.MAX_VALUE, lowest - room),
      Math.min(Number.MAX_VALUE, highest + room),
    )
  }
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10)
  const [first, last] = [Math.floor(lowest / step), Math.ceil(highest / step)]
  return {
    title,
    ticks: ticksAt(first, last, (at) => at * step),
    shareOf: (value) => (value / step - first) / (last - first),
  }
}
