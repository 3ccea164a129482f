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
  /** Whether it may name the first and the last node of its scope. */
  first: boolean
  last: boolean
}

export interface InstanceSlot {
  kind: 'instance'
  sections: Section[]
}

export interface CallSlot {
  kind: 'call'
  section: Section
  reuse?: number
  recursive: boolean
}

export type SlotKind =
  | { kind: 'value'; domain: Domain }
  | { kind: 'information'; of: 'node' | 'path' | 'tag' | 'freshName' }
  | LocalSlot
  | CallSlot
  | InstanceSlot

/** One parameter of one macro. A node has a value for each. */
export type Slot = SlotKind & {
  name: string
  printPlain: Printer
  /** Where its parameter is written. */ path: Path
}

export type Printer = (value: unknown) => string

/** Verbatim text, or a hole that prints a slot. */
export type Piece = string | { slot: number; spec: string; print: Printer }

/** A template whose holes all print one value. */
export type Format<Value> = ((value: Value) => string) & { pieces: Piece[] }

export interface Formats {
  identifier: Format<number>
  label: Format<string>
}

export interface Macro extends Partial<Formats> {
  kind: 'macro'
  name: string
  slots: Slot[]
  /** Whether any slot names another node. */
  hasReferences: boolean
  pieces: Piece[]
  properties: Map<string, Formula<Node>>
  rules: PlacedRule<Node>[]
}

export interface Item {
  target: Macro | Section
  weight: number
}

export interface Range {
  min: number
  max: number
}

export interface Section extends Partial<Formats> {
  kind: 'sequence' | 'alternative' | 'pool'
  name: string
  items: Item[]
  /** How many children a frame of this section has. */
  size: Range
  /** How that number is drawn, if not evenly. */
  start?: { mean: number; deviation: number }
  instances: Range
  rules: PlacedRule<Contents>[]
  /** How many instance references may name one frame. */
  maxReferences: number
  /** Whether those print the frame's text rather than its name. */
  expand: boolean
  hideHollow: boolean
  /** The fewest levels of frames that an instance needs, its own included. */
  height: number
  /** Whether an instance can hold another. */
  isRecursive: boolean
}

export interface Library extends Formats {
  root: Section
  sections: Section[]
  macros: Macro[]
  hasInstanceRefs: boolean
  hasCalls: boolean
  maxDepth: number
  maxNodes: number
  rules: PlacedRule<Contents>[]
}

export function heightOf(target: Macro | Section): number {
  return target.kind === 'macro' ? 0 : target.height
}
