import type { Pacer } from './history.ts'

/**
 * The order of rows by their keys, the first key counting most; equal rows keep their order. `keys`
 * has `width` numbers for each row, none of them NaN. A merge sort, because it can rest between merges.
 */
export async function orderByKeys(keys: Float64Array, width: number, pacer: Pacer): Promise<Uint32Array> {
  const count = keys.length / width
  let [from, to] = [new Uint32Array(count).map((_, index) => index), new Uint32Array(count)]
  for (let size = 1; size < count; size *= 2) {
    for (let start = 0; start < count; start += 2 * size) {
      merge(keys, width, from, to, start, Math.min(start + size, count), Math.min(start + 2 * size, count))
      if (pacer.isDue(2 * size)) await pacer.rest()
    }
    ;[from, to] = [to, from]
  }
  return from
}

function merge(
  keys: Float64Array,
  width: number,
  from: Uint32Array,
  to: Uint32Array,
  start: number,
  middle: number,
  end: number,
): void {
  for (let [left, right, next] = [start, middle, start]; next < end; next++) {
    let takesLeft = right === end
    if (left < middle && !takesLeft) {
      let first = from[left] * width
      let second = from[right] * width
      for (const last = first + width - 1; first < last && keys[first] === keys[second]; second++) first++
      takesLeft = keys[first] <= keys[second]
    }
    to[next] = takesLeft ? from[left++] : from[right++]
  }
}
