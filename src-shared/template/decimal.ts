// Decimal digits of a double, rounded as Python and C round them. JavaScript's own `toFixed` sends
// exact halves up rather than to even, and gives up at 1e21.

/** `magnitude * 10^shift`, rounded exactly to the nearest integer, halves to even. */
function scaled(magnitude: number, shift: number): bigint {
  const view = new DataView(new ArrayBuffer(8))
  view.setFloat64(0, magnitude)
  const bits = view.getBigUint64(0)
  const stored = Number(bits >> 52n)
  const mantissa = BigInt.asUintN(52, bits) | (stored > 0 ? 1n << 52n : 0n)
  const exponent = Math.max(stored, 1) - 1075
  const power = (base: bigint, by: number): bigint => base ** BigInt(Math.max(0, by))
  const numerator = mantissa * power(2n, exponent) * power(10n, shift)
  const denominator = power(2n, -exponent) * power(10n, -shift)
  const quotient = numerator / denominator
  const twiceRest = 2n * (numerator % denominator)
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n)
    ? quotient + 1n
    : quotient
}

export function fixed(magnitude: number, decimals: number): string {
  const digits = String(scaled(magnitude, decimals)).padStart(decimals + 1, '0')
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`
}

export function scientific(magnitude: number, decimals: number): { mantissa: string; exponent: number } {
  // Forty digits settle the exponent: the shortest form of 1e23 hides that it is 9.99...e22.
  let exponent = Number(magnitude.toExponential(40).split('e')[1])
  let digits = String(scaled(magnitude, decimals - exponent)).padStart(decimals + 1, '0')
  if (digits.length > decimals + 1) {
    digits = digits.slice(0, -1)
    exponent++
  }
  return { mantissa: decimals === 0 ? digits : `${digits[0]}.${digits.slice(1)}`, exponent }
}
