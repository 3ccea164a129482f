import { closest, distance } from 'fastest-levenshtein'

/** A place in a project file, as the keys and indexes that lead to it. */
export type Path = readonly (string | number)[]

export interface Problem {
  severity: 'error' | 'warning'
  path: Path
  message: string
  /** Counted from 1; known once the problem has been located in the file's text. */
  line?: number
  column?: number
}

/** Something the user can put right. The command line exits with 2 for these. */
export class InputError extends Error {}

/** A mistake in a formula or a template, at a zero-based offset into its text. */
export class TextError extends Error {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

/** Gathers problems, so that one check reports all of them rather than the first. */
export class Problems {
  readonly list: Problem[] = []

  get hasErrors(): boolean {
    return this.list.some(isError)
  }

  error(path: Path, message: string): void {
    this.list.push({ severity: 'error', path, message })
  }

  warn(path: Path, message: string): void {
    this.list.push({ severity: 'warning', path, message })
  }

  /** Runs `build`, turning a mistake in the user's input into a problem at `path`. */
  attempt<Result>(path: Path, build: () => Result): Result | undefined {
    try {
      return build()
    } catch (error) {
      if (error instanceof TextError) this.error(path, `At character ${error.offset + 1}: ${error.message}`)
      else if (error instanceof InputError) this.error(path, error.message)
      else throw error
      return undefined
    }
  }
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error'
}

export function formatPath(path: Path): string {
  return path
    .map((key, index) => {
      if (typeof key === 'number' || !/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(key))
        return `[${JSON.stringify(key)}]`
      return index === 0 ? key : `.${key}`
    })
    .join('')
}

/** One line in the form that editors turn into a link. */
export function formatProblem(file: string, problem: Problem): string {
  const position = problem.line ? `:${problem.line}:${problem.column}` : ''
  const place = problem.path.length > 0 ? `${formatPath(problem.path)}: ` : ''
  return `${file}${position}: ${problem.severity}: ${place}${problem.message}`
}

/** A sentence, with its leading space, that points from a wrong name to the valid ones. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return ''
  const lower = name.toLowerCase()
  const nearest = valid.find((other) => other.toLowerCase() === lower) ?? closest(name, valid)
  const isNear = distance(lower, nearest.toLowerCase()) <= Math.max(2, name.length / 2)
  if (isNear || valid.length > 12) return ` Did you mean "${nearest}"?`
  return ` The nearest is "${nearest}"; the choices are ${valid.join(', ')}.`
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
