import type { GraphNode } from './graph.ts'

/** How tightly a piece binds. */
export const [CHOICE, GATE, COMPARISON, SUM, SIGNED, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5, 6, 7]

export interface Piece {
  written: string
  level: number
  /** Its outermost operation; `input` if it is a name. */
  op: GraphNode['op']
}

export interface Notation {
  /** All at once, so that no two need look alike. */
  names(names: readonly string[]): string[]
  /** `isGuarded` if its first operand's protection acts, so that a sign cannot move into that. */
  write(node: GraphNode, operands: readonly Piece[], isGuarded: boolean): [written: string, level: number]
}

/** Gates of different kinds are always bracketed, since few readers know their precedence. */
export const gateLevel = ({ op }: GraphNode, operand: Piece): number => (operand.op === op ? GATE : SUM)

export const decimal = (value: number): string =>
  value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9)
    ? value.toExponential().replace('+', '')
    : String(value)
