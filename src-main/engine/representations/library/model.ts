// A library once its names are resolved and its texts and formulas compiled.
import type { Formula, PlacedRule } from '#shared/formula/compile.ts'
import type { Path } from '#shared/problems.ts'
import type { Domain } from '../../parameters/definition.ts'
import type { Contents, Node } from './tree.ts'

export interface LocalSlot {
  kind: 'local'
  forward: boolean
  backward: boolean
  self: boolean
  framesUp: number
}

export interface CallSlot {
  kind: 'call'
  section: Section
  reuse?: number
  recursive: boolean
}

export type SlotKind =
  | { kind: 'value'; domain: Domain }
  | { kind: 'information'; of: 'node' | 'path' | 'tag' }
  | LocalSlot
  | CallSlot

/** One parameter of one macro. A node has a value for each. */
export type Slot = SlotKind & {
  name: string
  printPlain: Printer
  /** Where its parameter is written. */ path: Path
}

export type Printer = (value: unknown) => string
export type LabelFormat = (name: string) => string

export interface Macro {
  kind: 'macro'
  name: string
  slots: Slot[]
  /** Verbatim text, and holes that print a slot. */
  pieces: (string | { slot: number; print: Printer })[]
  properties: Map<string, Formula<Node>>
  rules: PlacedRule<Node>[]
  label?: LabelFormat
}

export interface Item {
  target: Macro | Section
  weight: number
}

export interface Range {
  min: number
  max: number
}

export interface Section {
  kind: 'sequence' | 'alternative' | 'pool'
  name: string
  items: Item[]
  /** How many children a frame of this section has. */
  size: Range
  /** How that number is drawn, if not evenly. */
  start?: { mean: number; deviation: number }
  instances: Range
  rules: PlacedRule<Contents>[]
  label?: LabelFormat
  /** The fewest levels of frames that an instance needs, its own included. */
  height: number
  /** Whether an instance can hold another. */
  isRecursive: boolean
}

export interface Library {
  root: Section
  sections: Section[]
  macros: Macro[]
  identifier(id: number): string
  label: LabelFormat
  maxDepth: number
  maxNodes: number
  rules: PlacedRule<Contents>[]
}

export function heightOf(target: Macro | Section): number {
  return target.kind === 'macro' ? 0 : target.height
}
