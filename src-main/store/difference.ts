// A genome as edits to its parent's bytes. Each edit is: bytes to copy, bytes to drop, bytes to add,
// and then the added bytes. What is left of the parent is copied at the end.
import { ByteReader, ByteWriter } from '#engine/bytes.ts'

/** A shorter stretch of equal bytes costs less to repeat than to start a new edit after. */
const SHORTEST_COPY = 4

export function writeDifference(parent: Uint8Array, child: Uint8Array, writer: ByteWriter): void {
  const edit = (copied: number, dropped: number, start: number, end: number): void => {
    writer.varint(copied)
    writer.varint(dropped)
    writer.varint(end - start)
    writer.bytes(child.subarray(start, end))
  }
  const shorter = Math.min(parent.length, child.length)
  const nextChange = (from: number): number => {
    while (from < shorter && parent[from] === child[from]) from++
    return from
  }
  if (parent.length !== child.length) {
    const head = nextChange(0)
    let tail = 0
    while (head + tail < shorter && parent[parent.length - 1 - tail] === child[child.length - 1 - tail])
      tail++
    edit(head, parent.length - head - tail, head, child.length - tail)
    return
  }
  for (let done = 0, start = nextChange(0); start < shorter;) {
    let end = start + 1
    let next = nextChange(end)
    while (next < shorter && next - end < SHORTEST_COPY) next = nextChange((end = next + 1))
    edit(start - done, end - start, start, end)
    done = end
    start = next
  }
}

export function applyDifference(parent: Uint8Array, difference: Uint8Array): Uint8Array {
  const edits = new ByteReader(difference)
  const source = new ByteReader(parent)
  const child = new ByteWriter(parent.length + difference.length)
  while (!edits.isDone) {
    child.bytes(source.bytes(edits.varint()))
    source.position += edits.varint()
    child.bytes(edits.bytes(edits.varint()))
  }
  child.bytes(parent.subarray(source.position))
  return child.written()
}
