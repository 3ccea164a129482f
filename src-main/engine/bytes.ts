// Little-endian binary writing and reading, for genomes and the store's blocks.

export class ByteWriter {
  length = 0
  private buffer: Uint8Array
  private view: DataView

  constructor(capacity = 64) {
    this.buffer = new Uint8Array(capacity)
    this.view = new DataView(this.buffer.buffer)
  }

  /** Claims the next `count` bytes, and returns where they start. */
  private claim(count: number): number {
    const start = this.length
    this.length += count
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(this.length * 2)
      larger.set(this.buffer)
      this.buffer = larger
      this.view = new DataView(larger.buffer)
    }
    return start
  }

  byte(value: number): void {
    const start = this.claim(1)
    this.buffer[start] = value
  }

  uint32(value: number): void {
    const start = this.claim(4)
    this.view.setUint32(start, value, true)
  }

  float64(value: number): void {
    const start = this.claim(8)
    this.view.setFloat64(start, value, true)
  }

  uint16s(values: ArrayLike<number>): void {
    const start = this.claim(2 * values.length)
    const { view } = this
    for (let index = 0; index < values.length; index++) view.setUint16(start + 2 * index, values[index], true)
  }

  float64s(values: ArrayLike<number>): void {
    const start = this.claim(8 * values.length)
    const { view } = this
    for (let index = 0; index < values.length; index++)
      view.setFloat64(start + 8 * index, values[index], true)
  }

  /** Zeros and ones, eight to a byte, the first in the lowest bit. */
  bits(values: ArrayLike<number>): void {
    const padded = new Uint8Array((values.length + 7) & ~7)
    padded.set(values)
    this.bitWords(new Int32Array(padded.buffer))
  }

  /** The same, for zeros and ones that already lie a byte each in pairs of words. */
  bitWords(words: Int32Array): void {
    let position = this.claim(words.length >> 1)
    const { buffer } = this
    // The product gathers each byte's lowest bits into the top byte.
    for (let at = 0; at < words.length; at += 2)
      buffer[position++] = Math.imul(words[at] | (words[at + 1] << 4), 0x01020408) >>> 24
  }

  /** A whole number up to 2^53, seven bits to a byte. */
  varint(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.byte((value & 127) | 128)
    this.byte(value)
  }

  /** The first `count` of many. */
  varints(values: readonly number[], count: number): void {
    let position = this.claim(8 * count)
    const { buffer } = this
    for (let index = 0; index < count; index++) {
      let value = values[index]
      for (; value >= 128; value = value < 2 ** 31 ? value >> 7 : Math.floor(value / 128))
        buffer[position++] = (value & 127) | 128
      buffer[position++] = value
    }
    this.length = position
  }

  bytes(values: ArrayLike<number>): void {
    const start = this.claim(values.length)
    this.buffer.set(values, start)
  }

  /** A view of what was written, good until the next write. */
  written(start = 0, end = this.length): Uint8Array {
    return this.buffer.subarray(start, end)
  }
}

export class ByteReader {
  position = 0
  private readonly buffer: Uint8Array
  private readonly view: DataView

  constructor(buffer: Uint8Array) {
    this.buffer = buffer
    this.view = new DataView(buffer.buffer, buffer.byteOffset, buffer.byteLength)
  }

  get isDone(): boolean {
    return this.position >= this.buffer.length
  }

  byte(): number {
    return this.view.getUint8(this.position++)
  }

  uint32(): number {
    return this.view.getUint32((this.position += 4) - 4, true)
  }

  float64(): number {
    return this.view.getFloat64((this.position += 8) - 8, true)
  }

  varint(): number {
    let value = 0
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte()
      value += (byte & 127) * scale
      if (byte < 128) return value
    }
  }

  bits(count: number): number[] {
    const packed = this.bytes((count + 7) >> 3)
    return Array.from({ length: count }, (_, index) => (packed[index >> 3] >> (index & 7)) & 1)
  }

  bytes(count: number): Uint8Array {
    return this.buffer.subarray(this.position, (this.position += count))
  }
}
