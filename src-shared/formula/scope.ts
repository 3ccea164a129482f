import type { Distances } from './distances.ts'

export type ValueType = 'number' | 'text' | 'distances'
export type FormulaValue = number | string | ArrayLike<number> | ArrayLike<string> | Distances

export interface Shape {
  type: ValueType
  /** Absent for a single value. */
  length?: number | 'varies'
}

export interface Variable<Input> extends Shape {
  read(input: Input): FormulaValue
  /** Where a list of known length starts in what `read` returns. It saves making a view. */
  start?: number
}

/** The names that a formula may use. */
export interface Scope<Input> {
  names: readonly string[]
  find(name: string): Variable<Input> | undefined
}

export function scopeOf<Input>(variables: ReadonlyMap<string, Variable<Input>>): Scope<Input> {
  return { names: [...variables.keys()], find: (name) => variables.get(name) }
}

/** A formula met values that it cannot work with, which only running it could show. */
export class FormulaFailure extends Error {}
