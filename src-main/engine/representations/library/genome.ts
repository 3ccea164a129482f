import { decodeLayout } from './codec.ts'
import type { Layout } from './layout.ts'
import type { Library } from './model.ts'
import { printNodes } from './print.ts'

/** A finished individual. Its bytes are the truth; the tree and the text are worked out when needed. */
export class LibraryGenome {
  readonly bytes: Uint8Array
  private readonly library: Library
  private tree: Layout | undefined
  private printed: string | undefined

  constructor(library: Library, bytes: Uint8Array, layout?: Layout) {
    this.library = library
    this.bytes = bytes
    this.tree = layout
  }

  /** For reading only; operators edit a `copy`. */
  get layout(): Layout {
    return (this.tree ??= this.copy())
  }

  get text(): string {
    this.printed ??= printNodes(this.library, this.layout)
      .map(({ label, text }) => label + text)
      .join('')
    return this.printed
  }

  copy(): Layout {
    return decodeLayout(this.library, this.bytes)
  }

  equals({ bytes }: LibraryGenome): boolean {
    return bytes.length === this.bytes.length && bytes.every((byte, index) => byte === this.bytes[index])
  }
}
