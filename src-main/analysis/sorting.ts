import type { Pacer } from '#shared/pacer.ts'

const DIGITS_IN_KEY = 4
const DIGIT_VALUES = 2 ** 16
const SIGN = DIGIT_VALUES / 2

/**
 * The order of rows by their keys, the first key counting most; equal rows keep their order. `keys`
 * has `width` numbers for each row, none of them NaN. A radix sort on the bits of the doubles: it
 * can rest between its few passes, and for a million rows is several times faster than comparing.
 */
export async function orderByKeys(keys: Float64Array, width: number, pacer: Pacer): Promise<Uint32Array> {
  const count = keys.length / width
  const bytes = new DataView(keys.buffer, keys.byteOffset, keys.byteLength)
  const digits = new Uint16Array(count)
  let [from, to] = [new Uint32Array(count).map((_, index) => index), new Uint32Array(count)]
  for (let key = width - 1; key >= 0; key--) {
    for (let place = 0; place < DIGITS_IN_KEY; place++) {
      readDigits(bytes, width, key, place, digits)
      if (distribute(digits, from, to)) [from, to] = [to, from]
      if (pacer.isDue(count)) await pacer.rest()
    }
  }
  return from
}

/** Doubles order as their bits do once the sign is flipped, and the rest too if they are negative. */
function readDigits(bytes: DataView, width: number, key: number, place: number, digits: Uint16Array): void {
  const sign = place === DIGITS_IN_KEY - 1 ? SIGN : 0
  for (let row = 0, at = 8 * key; row < digits.length; row++, at += 8 * width) {
    const digit = bytes.getUint16(at + 2 * place, true)
    // Setting the sign, rather than flipping it, makes -0 equal to 0.
    digits[row] = bytes.getFloat64(at, true) < 0 ? ~digit : digit | sign
  }
}

/** False if all the digits are alike, so that there was nothing to do. */
function distribute(digits: Uint16Array, from: Uint32Array, to: Uint32Array): boolean {
  const starts = new Uint32Array(DIGIT_VALUES + 1)
  for (let row = 0; row < digits.length; row++) starts[digits[row] + 1]++
  if (digits.length === 0 || starts[digits[0] + 1] === digits.length) return false
  for (let digit = 1; digit < DIGIT_VALUES; digit++) starts[digit] += starts[digit - 1]
  for (let index = 0; index < from.length; index++) to[starts[digits[from[index]]]++] = from[index]
  return true
}
