// The TSPLIB format (Reinelt 1995).
import path from 'node:path'
import type { Metric, Point } from '#shared/formula/distances.ts'
import { LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import type { TourProblem } from './tours.ts'

const METRICS: readonly Metric[] = ['EUC_2D', 'CEIL_2D', 'ATT', 'GEO']

/** Which columns each row of a matrix lists. Read by columns, a symmetric triangle is the other one by rows. */
const LAYOUTS: Record<string, (row: number, column: number) => boolean> = {
  FULL_MATRIX: () => true,
  UPPER_ROW: (row, column) => column > row,
  LOWER_ROW: (row, column) => column < row,
  UPPER_DIAG_ROW: (row, column) => column >= row,
  LOWER_DIAG_ROW: (row, column) => column <= row,
  UPPER_COL: (row, column) => column < row,
  LOWER_COL: (row, column) => column > row,
  UPPER_DIAG_COL: (row, column) => column <= row,
  LOWER_DIAG_COL: (row, column) => column >= row,
}

interface Entry {
  line: number
  value: string
  rows: { line: number; numbers: number[] }[]
}

export function isTsplib(text: string): boolean {
  return /^[^\S\r\n]*(DIMENSION\s*:|(NODE_COORD|EDGE_WEIGHT)_SECTION)/im.test(text)
}

export function readTsplib(file: string, text: string): TourProblem {
  const fail = (line: number | undefined, message: string): never => {
    throw new InputError(`${file}${line ? `:${line}` : ''}: ${message}`)
  }
  const entries = new Map<string, Entry>()
  let section: Entry | undefined
  for (const [index, raw] of text
    .replaceAll('\u001a', '')
    .split(/\r\n|\r|\n/)
    .entries()) {
    const [, word, value] = /^([a-z_]+)\s*:?\s*(.*)$/i.exec(raw.trim()) ?? []
    const keyword = word?.toUpperCase()
    if (keyword === 'EOF') break
    if (keyword) {
      if (entries.has(keyword) && keyword !== 'COMMENT') fail(index + 1, `${keyword} is given twice.`)
      const entry = {
        line: index + 1,
        value: [entries.get(keyword)?.value, value].filter(Boolean).join(' '),
        rows: [],
      }
      section = entries.set(keyword, entry) && keyword.endsWith('_SECTION') ? entry : undefined
    } else if (raw.trim() !== '') {
      const words = raw.trim().split(/\s+/)
      const odd = words.find((number) => !Number.isFinite(Number(number)))
      if (odd)
        fail(
          index + 1,
          `"${odd.slice(0, 40)}" is not a number.${odd.includes(',') ? ' Decimals need a point, not a comma.' : ''}`,
        )
      ;(section ?? fail(index + 1, 'these numbers are in no section.')).rows.push({
        line: index + 1,
        numbers: words.map(Number),
      })
    }
  }

  const need = (keyword: string): Entry => entries.get(keyword) ?? fail(undefined, `${keyword} is missing.`)
  const oneOf = (keyword: string, choices: readonly string[]): string => {
    const { line, value } = need(keyword)
    const choice = value.toUpperCase().split(/\s/)[0]
    return choices.includes(choice)
      ? choice
      : fail(line, `${keyword} is ${value}, but Cultivar reads ${choices.join(', ')}.`)
  }
  if (entries.has('TYPE')) oneOf('TYPE', ['TSP', 'ATSP'])
  if (entries.has('FIXED_EDGES_SECTION'))
    fail(
      need('FIXED_EDGES_SECTION').line,
      'Cultivar cannot keep fixed edges. Remove the section to solve the problem without them.',
    )
  const metric = oneOf('EDGE_WEIGHT_TYPE', [...METRICS, 'EXPLICIT'])
  const most = metric === 'EXPLICIT' ? LIMITS.placesInMatrix : LIMITS.places
  const count = Number(need('DIMENSION').value)
  if (!Number.isInteger(count) || count < 2 || count > most)
    fail(need('DIMENSION').line, `DIMENSION must be a whole number from 2 to ${most}.`)
  const problem = {
    name: entries.get('NAME')?.value || path.parse(file).name,
    description: entries.get('COMMENT')?.value,
    notes: [],
  }

  if (metric !== 'EXPLICIT') {
    const { line, rows } = need('NODE_COORD_SECTION')
    const places = new Set<number>()
    for (const { line: at, numbers } of rows) {
      if (numbers.length !== 3)
        fail(at, `expected a place's number and two coordinates, but found ${numbers.length} numbers.`)
      if (places.size === places.add(numbers[0]).size) fail(at, `place ${numbers[0]} is given twice.`)
    }
    if (rows.length !== count) fail(line, `DIMENSION is ${count}, but there are ${rows.length} places.`)
    return {
      ...problem,
      places: [...places],
      distances: { metric: metric as Metric, points: rows.map(({ numbers: [, x, y] }): Point => [x, y]) },
    }
  }

  const layout = oneOf('EDGE_WEIGHT_FORMAT', Object.keys(LAYOUTS))
  const { line, rows } = need('EDGE_WEIGHT_SECTION')
  const weights = rows.flatMap(({ numbers }) => numbers)
  const matrix = Array.from({ length: count }, () => Array<number>(count).fill(0))
  let taken = 0
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < count; column++) {
      if (!LAYOUTS[layout](row, column)) continue
      matrix[row][column] = weights[taken++]
      if (layout !== 'FULL_MATRIX') matrix[column][row] = matrix[row][column]
    }
  }
  if (taken !== weights.length)
    fail(line, `${layout} for ${count} places takes ${taken} distances, but there are ${weights.length}.`)
  return { ...problem, places: matrix.map((_, index) => index + 1), distances: { matrix } }
}
