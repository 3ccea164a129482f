/** For reading, not for keeping: whole numbers in full, others to six significant digits. */
export function formatNumber(value: number | null | undefined): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–'
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞'
  if (Number.isSafeInteger(value)) return String(value)
  return formatDigits(value, 6)
}

export function formatDigits(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits))
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9 ? rounded.toExponential() : String(rounded)
}

export function formatCount(value: number): string {
  const whole = Math.round(value)
  // Loading the locale's data takes a tenth of the command line's start.
  return Number.isSafeInteger(whole)
    ? String(whole).replace(/\B(?=(\d{3})+$)/g, ',')
    : whole.toLocaleString('en-US')
}

export function formatRate(rate: number): string {
  return rate >= 100 ? formatCount(rate) : formatNumber(Number(rate.toPrecision(2)))
}

/** "1 run", "1,200 runs". */
export function counted(value: number, noun: string): string {
  return `${formatCount(value)} ${noun}${value === 1 ? '' : 's'}`
}

export function formatDuration(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`
  const whole = Math.round(seconds)
  const minutes = Math.floor(whole / 60)
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

/** "error 0, length 4". */
export function formatFitness(
  objectives: readonly { name: string }[],
  fitness: readonly (number | null)[],
): string {
  return objectives.map(({ name }, index) => `${name} ${formatNumber(fitness[index])}`).join(', ')
}
