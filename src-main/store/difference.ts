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
  // Bytes are matched from the end for as long as they agree, and all the others from the start.
  // That finds one insertion or removal, and any number of changes in place before it.
  let aligned = Math.min(parent.length, child.length)
  const [dropped, added] = [parent.length - aligned, child.length - aligned]
  while (aligned > 0 && parent[aligned + dropped - 1] === child[aligned + added - 1]) aligned--
  const nextChange = (from: number): number => {
    while (from < aligned && parent[from] === child[from]) from++
    return from
  }
  let done = 0
  for (let start = nextChange(0); start < aligned;) {
    let end = start + 1
    let next = nextChange(end)
    while (next < aligned && next - end < SHORTEST_COPY) next = nextChange((end = next + 1))
    edit(start - done, end - start, start, end)
    done = end
    start = next
  }
  if (dropped + added > 0) edit(aligned - done, dropped, aligned, aligned + added)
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
