// Brushes are kept as the table's filter, so that each shows the other and both can be typed.

export type Brush = [low: number, high: number]

const NUMBER = String.raw`(-?[\d.]+(?:e[+-]?\d+)?)`

function patternOf(formula: string): RegExp {
  const name = formula.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  return new RegExp(String.raw`(?:^| and )${name} >= ${NUMBER} and ${name} <= ${NUMBER}(?=$| and )`)
}

export function brushIn(filter: string, formula: string): Brush | undefined {
  const match = patternOf(formula).exec(filter)
  return match ? [Number(match[1]), Number(match[2])] : undefined
}

/** The filter with this brush in place of the one before; with none, without it. */
export function withBrush(filter: string, formula: string, brush?: Brush): string {
  const rest = filter
    .replace(patternOf(formula), '')
    .replace(/^ and /, '')
    .trim()
  if (!brush) return rest
  const clause = `${formula} >= ${brush[0]} and ${formula} <= ${brush[1]}`
  if (rest === '') return clause
  // "and" binds tighter than these, and would otherwise take only the last part of what was typed.
  const isLoose = /\bor\b|\|\||\?/.test(rest.replace(/^\(.*\)(?= and |$)/, ''))
  return `${isLoose ? `(${rest})` : rest} and ${clause}`
}

/** Widens a brush to the nearest short decimals, about a thousandth of `span` apart. */
export function rounded([low, high]: Brush, span: number): Brush {
  const unit = 10 ** Math.floor(Math.log10(span / 300 || 1e-9))
  const tidy = (value: number): number => Number(value.toPrecision(14))
  return [tidy(Math.floor(low / unit) * unit), tidy(Math.ceil(high / unit) * unit)]
}
