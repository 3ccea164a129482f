// A genome as edits to its parent's bytes. Each edit is: bytes to copy, bytes to drop, bytes to add,
// and then the added bytes. What is left of the parent is copied at the end.
import { ByteReader, ByteWriter } from '#engine/bytes.ts'

/** A shorter stretch of equal bytes costs less to repeat than to start a new edit after. */
const SHORTEST_COPY = 4

function nextChange(parent: Uint8Array, child: Uint8Array, from: number, end: number): number {
  while (from < end && parent[from] === child[from]) from++
  return from
}

function writeEdit(
  writer: ByteWriter,
  copied: number,
  dropped: number,
  child: Uint8Array,
  start: number,
  end: number,
): void {
  writer.varint(copied)
  writer.varint(dropped)
  writer.varint(end - start)
  // A view costs as much as copying this many bytes one by one.
  if (end - start > 32) writer.bytes(child.subarray(start, end))
  else for (let at = start; at < end; at++) writer.byte(child[at])
}

export function writeDifference(parent: Uint8Array, child: Uint8Array, writer: ByteWriter): void {
  // Bytes are matched from the end for as long as they agree, and all the others from the start.
  // That finds one insertion or removal, and any number of changes in place before it.
  let aligned = Math.min(parent.length, child.length)
  const dropped = parent.length - aligned
  const added = child.length - aligned
  while (aligned > 0 && parent[aligned + dropped - 1] === child[aligned + added - 1]) aligned--
  let done = 0
  for (let start = nextChange(parent, child, 0, aligned); start < aligned;) {
    let end = start + 1
    let next = nextChange(parent, child, end, aligned)
    while (next < aligned && next - end < SHORTEST_COPY)
      next = nextChange(parent, child, (end = next + 1), aligned)
    writeEdit(writer, start - done, end - start, child, start, end)
    done = end
    start = next
  }
  if (dropped + added > 0) writeEdit(writer, aligned - done, dropped, child, aligned, aligned + added)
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
