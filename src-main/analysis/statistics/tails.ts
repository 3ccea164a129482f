// Tail probabilities that keep their relative precision, which one minus a distribution function does not.

/** Where the fraction converges most slowly, 100 terms give full precision. */
const FRACTION_DEPTH = 200

/** The chance that a chi-squared variable with a whole number of degrees of freedom exceeds `value`. */
export function chiSquaredTail(value: number, freedom: number): number {
  if (value <= 0) return 1
  // The upper incomplete gamma function, as its series below the mean and its continued fraction above.
  const [shape, x] = [freedom / 2, value / 2]
  const factor = Math.exp(shape * Math.log(x) - x - logGamma(shape))
  if (x < shape + 1) {
    let sum = 0
    for (let term = 1 / shape, step = 1; term > sum * Number.EPSILON; term *= x / (shape + step++))
      sum += term
    return 1 - factor * sum
  }
  let fraction = 0
  for (let depth = FRACTION_DEPTH; depth > 0; depth--)
    fraction = (depth * (shape - depth)) / (x + 2 * depth + 1 - shape + fraction)
  return factor / (x + 1 - shape + fraction)
}

/** The chance that a standard normal variable is further from 0 than `z`. */
export const normalTails = (z: number): number => chiSquaredTail(z * z, 1)

/** Of a whole number or a half. */
function logGamma(shape: number): number {
  let sum = Number.isInteger(shape) ? 0 : Math.log(Math.PI) / 2
  for (let factor = shape - 1; factor > 0; factor--) sum += Math.log(factor)
  return sum
}
