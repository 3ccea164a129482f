// A view's text in parts that do not overlap, though its nodes' spans may.
import type { GenomeView } from './genomeView.ts'

/** A name in backticks, a number, a word, white space, or any other character. */
const WORD = /`(?:[^`\\]|\\[^])*`|\d[\d.]*(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{M}\p{N}_.]*|\s+|[^]/gu

export const wordsOf = (text: string): string[] => text.match(WORD) ?? []

export interface TextPart {
  text: string
  start: number
  /** The innermost node that printed it, or the one that it names. */
  node?: number
  /** Which of that node's values it is, if that has a span. */
  slot?: number
}

/** Each character's node, or -1. */
export function ownersOf({ text, nodes }: GenomeView): Int32Array {
  const owners = new Int32Array(text.length).fill(-1)
  const widestFirst = [...nodes].sort(
    ({ span: one }, { span: other }) => other[1] - other[0] - (one[1] - one[0]),
  )
  for (const { id, span } of widestFirst) owners.fill(id, ...span)
  for (const { id, mentions = [] } of nodes) for (const span of mentions) owners.fill(id, ...span)
  return owners
}

export function partsOf(view: GenomeView): TextPart[] {
  const [owners, parts] = [ownersOf(view), [] as TextPart[]]
  const slots = new Int32Array(owners.length).fill(-1)
  for (const { values } of view.nodes) values.forEach(({ span }, slot) => span && slots.fill(slot, ...span))
  for (let start = 0, end = 1; end <= owners.length; end++) {
    if (owners[end] === owners[start] && slots[end] === slots[start]) continue
    parts.push({
      text: view.text.slice(start, end),
      start,
      node: owners[start] < 0 ? undefined : owners[start],
      ...(slots[start] >= 0 && { slot: slots[start] }),
    })
    start = end
  }
  return parts
}

/** For each character, 1 if one of `nodes` printed it or is named by it. */
export function coveredBy(view: GenomeView, nodes: readonly number[]): Uint8Array {
  const covered = new Uint8Array(view.text.length)
  for (const { span, mentions = [] } of nodes.map((id) => view.nodes[id]).filter(Boolean))
    for (const one of [span, ...mentions]) covered.fill(1, ...one)
  return covered
}
