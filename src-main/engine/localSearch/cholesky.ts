/** Solves `(matrix + diagonal) x = right`, reading only the lower triangle. Nothing if that fails. */
export function solve(
  matrix: readonly number[],
  diagonal: readonly number[],
  right: readonly number[],
): number[] | undefined {
  const size = right.length
  const lower = matrix.slice()
  const result = right.slice()
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = lower[row * size + column] + (row === column ? diagonal[row] : 0)
      for (let inner = 0; inner < column; inner++)
        rest -= lower[row * size + inner] * lower[column * size + inner]
      // An unknown that changes nothing comes out as 0, where a library's solver would give up.
      lower[row * size + column] =
        column < row ? rest / lower[column * size + column] : rest > 0 ? Math.sqrt(rest) : Infinity
    }
    for (let inner = 0; inner < row; inner++) result[row] -= lower[row * size + inner] * result[inner]
    result[row] /= lower[row * size + row]
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let inner = row + 1; inner < size; inner++) result[row] -= lower[inner * size + row] * result[inner]
    result[row] /= lower[row * size + row]
  }
  return result.every(Number.isFinite) ? result : undefined
}
