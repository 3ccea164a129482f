// The columns that a project chooses from a table, as numbers.
import {
  ChoiceError,
  isUsualInput,
  type Column,
  type ColumnKind,
  type Dataset,
  type TableChoice,
} from '#shared/dataset.ts'
import { LIMITS } from '#shared/limits.ts'
import { counted, formatCount } from '#shared/numbers.ts'
import { likelyNameFix, suggest, type Path } from '#shared/problems.ts'
import { Memo } from '../memo.ts'
import { parseTable, placeOf, type ParsedTable } from './parsedTable.ts'
import { asName, type TableColumn } from './tableColumns.ts'
import { checkTableSize } from './tableSize.ts'

const MOST_LISTED = 8
const LEFT_OUT: Partial<Record<ColumnKind, string>> = {
  texts: 'text',
  dates: 'dates',
  index: 'it numbers the rows',
  empty: 'empty',
}

export interface Reading extends Dataset {
  /** The table's own columns that the inputs were made from. */
  inputNames: string[]
  /** What was left out or assumed unasked, the setting that decides it, and perhaps the value that would. */
  omissions: { field: Path; message: string; settledBy?: string }[]
  /** How texts became numbers. */
  notes: string[]
}

/** A column in use. `cells` are its numbers or the places of its classes, with NaN for none. */
interface Chosen {
  column: TableColumn
  field: Path
  cells: Float64Array
  classes?: string[]
}

const some = (items: readonly unknown[]): string =>
  items.slice(0, MOST_LISTED).join(', ') +
  (items.length > MOST_LISTED ? ` and ${formatCount(items.length - MOST_LISTED)} more` : '')

/** Letter case is forgiven, except where it tells two columns apart. */
export function columnNamed({ columns }: ParsedTable, name: string): TableColumn | undefined {
  const wanted = asName(name)
  const exact = columns.find((column) => column.name === wanted)
  if (exact) return exact
  const alike = columns.filter((column) => column.name.toUpperCase() === wanted.toUpperCase())
  return alike.length === 1 ? alike[0] : undefined
}

function find(table: ParsedTable, name: string, field: Path): TableColumn {
  const { label, columns, hasHeader } = table
  const found = columnNamed(table, name)
  if (found) return found
  const names = columns.map((column) => column.name)
  const twins = columns.filter(({ title }) => title === name).map((twin) => `"${twin.name}"`)
  if (twins.length > 1)
    throw new ChoiceError(
      field,
      `${label} has ${twins.length} columns named "${name}". Choose ${twins.join(' or ')}.`,
    )
  const hint = hasHeader
    ? suggest(name, names)
    : ` Its first row is read as data, so its columns are ${some(names)}. If that row holds names, say so ("header": true, or --header).`
  const others = table.sheets.filter((sheet) => sheet !== table.sheet)
  const elsewhere = others.length > 0 ? ` Or name another sheet: ${some(others)}.` : ''
  throw new ChoiceError(field, `${label} has no column "${name}".${hint}${elsewhere}`, (path) =>
    likelyNameFix(path, name, names),
  )
}

function choose(table: ParsedTable, column: TableColumn, field: Path, isClasses: boolean): Chosen {
  const { name, kind, fault, classes, values } = column
  const refusal = (words: string): ChoiceError => new ChoiceError(field, `${table.label}: "${name}" ${words}`)
  if (kind === 'empty') throw refusal('is empty.')
  if (isClasses || kind === 'texts') {
    if (!classes) throw refusal(`has more than ${LIMITS.classes} different values, too many to be classes.`)
    return { column, field, cells: classes.places, classes: classes.names }
  }
  if (kind === 'dates')
    throw refusal('holds dates or times. Use a column of numbers in its place, such as days since the first.')
  if (fault) throw new ChoiceError(field, `${placeOf(table, column, fault.row)} ${fault.cause}`)
  return { column, field, cells: values }
}

/** The rows that have a value in every chosen column, and the others. */
function sortRows(
  table: ParsedTable,
  chosen: readonly Chosen[],
  maySkip: boolean,
): [kept: number[], skipped: number[]] {
  const [kept, skipped]: number[][] = [[], []]
  for (let row = 0; row < table.lines.length; row++) {
    const gap = chosen.find(({ cells }) => Number.isNaN(cells[row]))
    if (gap && !maySkip) {
      const message = `${placeOf(table, gap.column, row)} there is no value. Fill it in, or leave such rows out ("emptyCells": "skip", or --skip-empty).`
      throw new ChoiceError(['emptyCells'], message, (path) => [
        { label: 'Leave such rows out', edits: [{ path, value: 'skip' }] },
      ])
    }
    ;(gap ? skipped : kept).push(row)
  }
  if (kept.length === 0)
    throw new ChoiceError(['emptyCells'], `${table.label}: no row has a value in every chosen column.`)
  return [kept, skipped]
}

function encode(
  table: ParsedTable,
  { column, field, cells, classes }: Chosen,
  rows: number[],
  notes: string[],
): Column[] {
  const { name } = column
  const values = rows.length === cells.length ? cells : Float64Array.from(rows, (row) => cells[row])
  if (!classes) {
    if (column.kind === 'truths') notes.push(`In "${name}", true and yes are 1, and false and no are 0.`)
    return [{ name, values }]
  }
  const present = [...new Set(values)]
  const folded = present.map((place) => classes[place].toLowerCase())
  folded.forEach((text, at) => {
    const first = folded.indexOf(text)
    if (first === at) return
    const where = placeOf(table, column, rows[values.indexOf(present[at])])
    throw new ChoiceError(
      field,
      `${where} "${classes[present[at]]}" is also written "${classes[present[first]]}". Spell each class one way.`,
    )
  })
  if (present.length < 2)
    throw new ChoiceError(
      field,
      `${table.label}: "${name}" is "${classes[present[0]]}" in every row, so it tells nothing.`,
    )
  // In order of name, so that sorting the rows changes nothing.
  present.sort((first, second) => (classes[first].toLowerCase() < classes[second].toLowerCase() ? -1 : 1))
  const marking = (place: number): Column => ({
    name: `${name} is ${classes[place]}`,
    values: values.map((own) => Number(own === place)),
  })
  if (present.length === 2) {
    notes.push(`In "${name}", ${classes[present[1]]} is 1 and ${classes[present[0]]} is 0.`)
    return [marking(present[1])]
  }
  notes.push(
    `"${name}" makes a column of 0 and 1 for each of its ${present.length} classes: ${some(present.map((place) => classes[place]))}.`,
  )
  return present.map((place) => ({ ...marking(place), classOf: name }))
}

function read(table: ParsedTable, choice: TableChoice): Reading {
  const omissions: Reading['omissions'] = []
  const named = (name: string, field: Path): TableColumn => {
    const column = find(table, name, field)
    if (column.name !== asName(name))
      omissions.push({ field, message: `The table spells it "${column.name}".`, settledBy: column.name })
    return column
  }
  const asClasses = new Set(choice.classes?.map((name, at) => named(name, ['classes', at])))
  const taken = new Map<TableColumn, string>()
  const listed = (side: 'targets' | 'inputs'): Chosen[] | undefined =>
    choice[side]?.map((name, at) => {
      const column = named(name, [side, at])
      if (taken.has(column)) {
        const fault =
          taken.get(column) === side ? 'is listed twice' : 'is to be predicted, so it cannot be an input too'
        throw new ChoiceError([side, at], `"${name}" ${fault}.`, (path) => [
          { label: 'Remove it', edits: [{ path }] },
        ])
      }
      taken.set(column, side)
      return choose(table, column, [side, at], asClasses.has(column))
    })
  const usual = (): Chosen[] => {
    const others = table.columns.filter((column) => !taken.has(column))
    const isUsed = (column: TableColumn): boolean => isUsualInput(column) || asClasses.has(column)
    const unused = others
      .filter((column) => !isUsed(column))
      .map(({ name, kind }) => `"${name}" (${LEFT_OUT[kind]})`)
    if (unused.length > 0)
      omissions.push({
        field: ['inputs'],
        message: `Left out of the inputs: ${some(unused)}. To choose for yourself, list the inputs.`,
      })
    return others.filter(isUsed).map((column) => choose(table, column, ['inputs'], asClasses.has(column)))
  }
  const [targets = [], inputs = usual()] = [listed('targets'), listed('inputs')]
  if (inputs.length === 0)
    throw new ChoiceError(
      ['inputs'],
      `${table.label} has no column left to predict from. ${omissions.find(({ settledBy }) => !settledBy)?.message ?? ''}`.trim(),
    )

  const [kept, skipped] = sortRows(table, [...inputs, ...targets], choice.emptyCells === 'skip')
  if (skipped.length > 0) {
    const lines = `${table.sheet === undefined ? 'line' : 'row'}${skipped.length > 1 ? 's' : ''} ${some(skipped.map((row) => table.lines[row]))}`
    const message = `Left out ${formatCount(skipped.length)} of ${counted(table.lines.length, 'row')} for empty cells: ${lines}.`
    omissions.push({ field: ['emptyCells'], message })
  }
  // Each class becomes a column.
  const width = [...inputs, ...targets].reduce(
    (sum, { classes = [] }) => sum + (classes.length > 2 ? classes.length : 1),
    0,
  )
  checkTableSize(`${table.label}, with a column for each class,`, kept.length, width)
  if (table.warning)
    omissions.push({ field: ['encoding'], message: table.warning, settledBy: table.codePage })
  const notes: string[] = []
  const names = new Set<string>()
  const encoded = (chosen: Chosen): Column[] =>
    encode(table, chosen, kept, notes).map((column) => {
      if (names.size === names.add(column.name).size)
        throw new ChoiceError(
          chosen.field,
          `${table.label}: two columns would be named "${column.name}". Rename one.`,
        )
      return column
    })
  return {
    targets: targets.flatMap(encoded),
    inputs: inputs.flatMap(encoded),
    ...{ inputNames: inputs.map(({ column }) => column.name), omissions, notes },
  }
}

const readings = new WeakMap<ParsedTable, Memo<Reading>>()

/** `choice.file` is a full path. While the file and the choice stay the same, so does the object that this gives. */
export function readDataset(choice: TableChoice): Reading {
  const table = parseTable(choice)
  const memo = readings.get(table) ?? new Memo()
  readings.set(table, memo)
  const { targets, inputs, classes, emptyCells } = choice
  return memo.get([targets, inputs, classes, emptyCells === 'skip'], () => read(table, choice))
}
