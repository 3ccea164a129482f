import { closest, distance } from 'fastest-levenshtein'

/** A place in a project file, as the keys and indexes that lead to it. */
export type Path = readonly (string | number)[]

/** Sets the value at a place, or with none removes it, or renames the field there. */
export interface Edit {
  path: Path
  value?: unknown
  renameTo?: string
}

/** A way to mend a problem with one click. */
export interface Fix {
  label: string
  edits: Edit[]
}

export interface Problem {
  severity: 'error' | 'warning'
  path: Path
  message: string
  /** Counted from 1; known once the problem has been located in the file's text. */
  line?: number
  column?: number
  /** Into the formula or the template at `path`, from 0. */
  offset?: number
  fixes?: Fix[]
}

/** Something the user can put right. The command line exits with 2 for these. */
export class InputError extends Error {}

/** One in a text whose file only the caller knows. The line is absent if the fault is in the whole. */
export class LineError extends InputError {
  readonly line: number | undefined
  readonly reason: string

  constructor(line: number | undefined, reason: string) {
    super(line === undefined ? reason : `line ${line}: ${reason}`)
    this.line = line
    this.reason = reason
  }
}

/** One that knows how it could be mended, once it is told where it is. */
export class FixableError extends InputError {
  readonly fixesAt: (path: Path) => Fix[]

  constructor(message: string, fixesAt: (path: Path) => Fix[]) {
    super(message)
    this.fixesAt = fixesAt
  }
}

export function emptyRange(min: unknown, max: unknown): FixableError {
  return new FixableError(`The range is empty: min is ${min}, but max is ${max}.`, (path) => [
    {
      label: 'Swap the ends',
      edits: [
        { path: [...path, 'min'], value: max },
        { path: [...path, 'max'], value: min },
      ],
    },
  ])
}

/** A mistake in a formula or a template, at a zero-based offset into its text. */
export class TextError extends Error {
  readonly offset: number
  /** How to turn the text into what was probably meant. */
  readonly mended?: { label: string; mend(source: string): string }

  constructor(message: string, offset: number, mended?: TextError['mended']) {
    super(message)
    this.mended = mended
    this.offset = offset
  }
}

/** Gathers problems, so that one check reports all of them rather than the first. */
export class Problems {
  readonly list: Problem[] = []

  get hasErrors(): boolean {
    return this.list.some(isError)
  }

  error(path: Path, message: string, fixes?: Fix[]): void {
    this.list.push({ severity: 'error', path, message, fixes })
  }

  warn(path: Path, message: string, fixes?: Fix[]): void {
    this.list.push({ severity: 'warning', path, message, fixes })
  }

  /** Runs `build`, turning a mistake in the user's input into a problem at `path`. `source` is the text there, if `build` reads one. */
  attempt<Result>(path: Path, build: () => Result, source?: string): Result | undefined {
    try {
      return build()
    } catch (error) {
      if (error instanceof TextError) {
        const { offset, mended } = error
        const fixes =
          mended && source
            ? [{ label: mended.label, edits: [{ path, value: mended.mend(source) }] }]
            : undefined
        this.list.push({
          severity: 'error',
          path,
          message: `At character ${offset + 1}: ${error.message}`,
          offset,
          fixes,
        })
      } else if (error instanceof InputError) {
        this.error(path, error.message, error instanceof FixableError ? error.fixesAt(path) : undefined)
      } else {
        throw error
      }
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

/** The place, if it has one, and the cause. */
export function describeProblem({ path, message }: Pick<Problem, 'path' | 'message'>): string {
  return path.length > 0 ? `${formatPath(path)}: ${message}` : message
}

/** For input that is in no file: a line for each error, with its place below `root`. */
export function inputErrorOf({ list }: Problems, root: Path = []): InputError {
  const errors = list.filter(isError)
  return new InputError(
    errors.map(({ path, message }) => describeProblem({ path: [...root, ...path], message })).join('\n'),
  )
}

/** One line in the form that editors turn into a link. */
export function formatProblem(file: string, problem: Problem): string {
  const position = problem.line ? `:${problem.line}:${problem.column}` : ''
  return `${file}${position}: ${problem.severity}: ${describeProblem(problem)}`
}

const LONGEST_COMPARED = 200

function nearestName(name: string, valid: readonly string[]): { nearest: string; isNear: boolean } {
  // The work grows with the product of two lengths.
  const loosely = (text: string): string => text.slice(0, LONGEST_COMPARED).normalize().toLowerCase()
  const lower = loosely(name)
  const nearest =
    valid.find((other) => loosely(other) === lower) ?? closest(name.slice(0, LONGEST_COMPARED), valid)
  return { nearest, isNear: distance(lower, loosely(nearest)) <= Math.max(2, lower.length / 2) }
}

/** The valid name that a wrong one is probably a slip for. */
export function likelyName(name: string, valid: readonly string[]): string | undefined {
  const found = valid.length > 0 ? nearestName(name, valid) : undefined
  return found?.isNear ? found.nearest : undefined
}

/** A fix that puts the likely name at `path`, if there is one. */
export function likelyNameFix(path: Path, name: string, valid: readonly string[]): Fix[] {
  const likely = likelyName(name, valid)
  return likely === undefined ? [] : [{ label: `Use "${likely}"`, edits: [{ path, value: likely }] }]
}

/** A sentence, with its leading space, that points from a wrong name to the valid ones. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return ''
  const { nearest, isNear } = nearestName(name, valid)
  if (nearest !== name && nearest.normalize() === name.normalize())
    return ` There is a "${nearest}" that looks the same, but its accents are composed differently. Copy one over the other.`
  if (isNear && nearest.includes('\ufffd')) return ` There is "${nearest}", which was not written as UTF-8.`
  if (isNear || valid.length > 12) return ` Did you mean "${nearest}"?`
  return ` The nearest is "${nearest}"; the choices are ${valid.join(', ')}.`
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
