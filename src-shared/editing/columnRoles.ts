// A table evaluator's lists of columns, seen as a role for each column.
import { isUsualInput, type ColumnPreview } from '../dataset.ts'
import { listOf, withValue, type Fields } from './document.ts'

export const ROLES = ['Predict', 'Input', 'Ignore'] as const
export type Role = (typeof ROLES)[number]

export const isClasses = (choice: Fields, { name }: ColumnPreview): boolean =>
  listOf(choice.classes).includes(name)

export function roleOf(choice: Fields, column: ColumnPreview): Role {
  if (listOf(choice.targets).includes(column.name)) return 'Predict'
  const isInput = choice.inputs
    ? listOf(choice.inputs).includes(column.name)
    : isUsualInput(column) || isClasses(choice, column)
  return isInput ? 'Input' : 'Ignore'
}

/** Writes both lists out. They keep their order, and lose the names that the table does not have. */
export function withRole(
  choice: Fields,
  columns: readonly ColumnPreview[],
  changed: string,
  role: Role,
): Fields {
  const having = (wanted: Role, written: unknown): unknown[] => {
    const names: unknown[] = columns
      .filter((column) => (column.name === changed ? role : roleOf(choice, column)) === wanted)
      .map(({ name }) => name)
    return [...new Set([...listOf(written).filter((name) => names.includes(name)), ...names])]
  }
  const classes = columns.filter((column) => isClasses(choice, column)).map(({ name }) => name)
  const lists = { targets: having('Predict', choice.targets), inputs: having('Input', choice.inputs) }
  return withValue({ ...choice, ...lists }, ['classes'], classes.length > 0 ? classes : undefined)
}

export function withClasses(choice: Fields, name: string, isOn: boolean): Fields {
  const names = [...listOf(choice.classes).filter((other) => other !== name), ...(isOn ? [name] : [])]
  return withValue(choice, ['classes'], names.length > 0 ? names : undefined)
}
