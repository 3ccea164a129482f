import type { CodeFormat } from '../../subjects/codeFormats.ts'
import type { Operation } from '../operations.ts'
import type { ExportTarget } from '../term.ts'

/** Every language writes the others alike. */
export type Called = Exclude<Operation, 'add' | 'sub' | 'mul' | 'neg'>

/** A program in one language, all but the frame around it. */
export interface Body {
  /** As quoted texts. */
  names: { inputs: string[]; outputs: string[] }
  /** The definitions that it needs. */
  helpers: string[]
  inputs: { name: string; isUsed: boolean }[]
  parameters: { name: string; code: string }[]
  steps: { name: string; code: string }[]
  outputs: string[]
}

export interface Dialect {
  format: CodeFormat & { name: ExportTarget }
  /** With `$0`, `$1` and `$2` for the operands, which are arithmetic at the loosest. Each must bind like a call. */
  calls: Record<Called, string>
  /** By name. One may use those before it. */
  helpers: Record<string, string>
  /** Beside the helpers' names and the words of `calls`. */
  reserved: string
  /** Mends a name that is unsafe for its shape. */
  mendName?(name: string): string
  number(value: number): string
  /** Turns a plain number into what the calls take, if they take no plain numbers. */
  lift?(code: string): string
  /** What stands before a parameter's name. */
  owner?: string
  quote(text: string): string
  frame(body: Body): string
}

export const PREFACE = 'Evolved with Cultivar. Functions named safe are protected, as they are there.'

export function callsOf<Name extends Called>(prefix: string, ...names: Name[]): Record<Name, string> {
  return Object.fromEntries(names.map((name) => [name, `${prefix}${name}($0)`])) as Record<Name, string>
}

/** With a point, so that it is no integer. */
export function realNumber(value: number, infinity: string, notANumber: string): string {
  if (Number.isNaN(value)) return notANumber
  if (!Number.isFinite(value)) return value > 0 ? infinity : `-${infinity}`
  return String(value).replace(/^-?\d+$/, '$&.0')
}

/** In double quotes, with all that is not plainly visible escaped. */
export function quoted(text: string, escape: (character: string) => string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape)}"`
}

export const indented = (indent: string, lines: readonly string[]): string =>
  lines.map((line) => indent + line).join('\n')
