import path from 'node:path'
import type { Point } from '#shared/formula/distances.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { Table } from '../tables/table.ts'
import { asName } from '../tables/tableColumns.ts'
import type { TourProblem } from './tours.ts'

/** A place to each row: x and y, or latitude and longitude in degrees, and perhaps a name. */
export function readCoordinates(table: Table): TourProblem {
  const { file, header, rows, width } = table
  table.refuseTotals()
  const columns = Array.from({ length: width }, (_, column) => column)
  const titled = (pattern: RegExp): number =>
    header?.findIndex((name) => pattern.test(name.split(/[([]/, 1)[0].trim())) ?? -1
  const globe = [titled(/^lat(itude)?$/i), titled(/^(lon|lng|long|longitude)$/i)]
  const plane = [titled(/^(x|easting)$/i), titled(/^(y|northing)$/i)]
  const isGlobe = !globe.includes(-1)
  const numeric = columns.filter((column) => table.isNumeric(column))
  const isNumbering = (column: number): boolean =>
    [0, 1].some((first) => rows.every(({ cells }, index) => cells[column] === String(first + index)))
  const untitled = numeric.length === 3 && isNumbering(numeric[0]) ? numeric.slice(1) : numeric
  const axes = isGlobe ? globe : plane.includes(-1) ? untitled : plane
  if (axes.length !== 2)
    throw new InputError(
      `${file}: cannot tell which columns are coordinates. Name them "x" and "y", or "latitude" and "longitude". To predict a column instead, name it with --target.`,
    )
  if (rows.length < 2) throw new InputError(`${file}: a tour needs at least two places.`)
  if (rows.length > LIMITS.places)
    throw new InputError(`${file}: a tour has at most ${formatCount(LIMITS.places)} places.`)

  const titleOf = (column: number): string => (header ? `"${header[column]}"` : `column ${column + 1}`)
  const points = rows.map((row) =>
    table.atRow(row, (): Point => {
      const [first, second] = axes.map((column) => table.number(row.cells[column]))
      if (isGlobe && (Math.abs(first) > 90 || Math.abs(second) > 360))
        throw new InputError(`${first}, ${second} is not a latitude and a longitude.`)
      return [first, second]
    }),
  )
  const namesIn = (column: number): string[] => rows.map(({ cells }) => asName(cells[column] ?? ''))
  const naming = columns.find(
    (column) => !numeric.includes(column) && new Set(namesIn(column).filter(Boolean)).size === rows.length,
  )
  return {
    name: path.parse(file).name,
    places: naming === undefined ? rows.map((_, index) => index + 1) : namesIn(naming),
    distances: { metric: isGlobe ? 'great-circle' : 'euclidean', points },
    notes: [
      `Read ${rows.length} places from ${axes.map(titleOf).join(' and ')}, with ${isGlobe ? 'great-circle distances in kilometres' : 'straight-line distances'}.`,
      naming === undefined
        ? 'No column gives each a name of its own, so they are numbered by row, from 1.'
        : `Their names are from ${titleOf(naming)}.`,
    ],
  }
}
