// A plug-in edits a draft only through methods that keep each frame true to its section.
import type { Draft } from '#engine/representations/library/draft.ts'
import { valueFromText } from '#engine/representations/library/edit.ts'
import type { LibraryOperator } from '#engine/representations/library/operators/definition.ts'
import { isRemovable } from '#engine/representations/library/operators/places.ts'
import type { Frame, Node } from '#engine/representations/library/tree.ts'
import type { Domain } from '#engine/parameters/definition.ts'
import { suggest } from '#shared/problems.ts'
import type * as Api from 'cultivar/plugin'
import { shown, type Site } from '../site.ts'

class NodeView implements Api.LibraryNode {
  readonly macro: string
  readonly #node: Node

  constructor(node: Node) {
    this.#node = node
    this.macro = node.macro.name
  }

  get values(): Readonly<Record<string, string>> {
    const { macro, values } = this.#node
    const entries = macro.slots.flatMap(({ kind, name, printPlain }, slot) =>
      kind === 'value' ? [[name, printPlain(values[slot])]] : [],
    )
    return Object.freeze(Object.fromEntries(entries))
  }
}

class DraftNodeView extends NodeView implements Api.DraftNode {
  readonly #node: Node
  readonly #draft: Draft
  readonly #noteEdit: () => void

  constructor(node: Node, draft: Draft, noteEdit: () => void) {
    super(node)
    this.#node = node
    this.#draft = draft
    this.#noteEdit = noteEdit
  }

  set(parameter: string, value: string | number): void {
    const slot = this.#slotOf(parameter)
    const { domain } = this.#node.macro.slots[slot] as { domain: Domain }
    this.#node.values[slot] = valueFromText(domain, String(value))
    this.#noteEdit()
  }

  mutate(parameter: string, strength: number): void {
    if (!(strength >= 0 && strength <= 1))
      throw new Error(`A strength is from 0 to 1, not ${shown(strength)}.`)
    this.#draft.mutateSlot(this.#node, this.#slotOf(parameter), strength)
    this.#noteEdit()
  }

  remove(): boolean {
    if (!this.#node.parent?.children.includes(this.#node) || !isRemovable(this.#node)) return false
    this.#draft.remove(this.#node)
    this.#noteEdit()
    return true
  }

  insertAfter(macro: string): Api.DraftNode | undefined {
    const names = this.#draft.library.macros.map(({ name }) => name)
    if (!names.includes(macro))
      throw new Error(`There is no macro "${macro}".${suggest(String(macro), names)}`)
    const frame = this.#node.parent as Frame
    const index = frame.children.indexOf(this.#node) + 1
    if (index === 0 || frame.children.length >= frame.section.size.max) return undefined
    if (!this.#draft.insert(frame, index, ({ kind, name }) => kind === 'macro' && name === macro))
      return undefined
    const added = frame.children[index] as Node
    added.parent = frame
    this.#noteEdit()
    return new DraftNodeView(added, this.#draft, this.#noteEdit)
  }

  #slotOf(parameter: string): number {
    const slot = this.#node.macro.slots.findIndex(({ kind, name }) => kind === 'value' && name === parameter)
    if (slot >= 0) return slot
    throw new Error(
      `The macro "${this.macro}" has no value "${parameter}".${suggest(String(parameter), Object.keys(this.values))}`,
    )
  }
}

export function libraryOperatorOf(own: Api.LibraryOperator, site: Site): LibraryOperator {
  const { name, summary, weight = 1 } = own
  if (!Number.isFinite(weight) || weight < 0)
    throw site.fault(`needs a weight of 0 or more, not ${shown(weight)}.`)
  const edit = (draft: Draft, apply: (view: Api.LibraryDraft) => void): boolean => {
    let isEdited = false
    const noteEdit = (): void => void (isEdited = true)
    const nodes = draft.layout.nodes.map((node) => new DraftNodeView(node, draft, noteEdit))
    site.call(() => apply({ nodes, random: draft.random }))
    return isEdited
  }
  if (own.kind === 'mutation')
    return {
      kind: 'mutation',
      name,
      summary,
      weight,
      apply: (draft, strength) => edit(draft, (view) => own.apply(view, strength)),
    }
  if (own.kind === 'crossover')
    return {
      kind: 'crossover',
      name,
      summary,
      weight,
      apply: (draft, donor) =>
        edit(draft, (view) =>
          own.apply(
            view,
            donor.nodes.map((node) => new NodeView(node)),
          ),
        ),
    }
  throw site.fault('needs a kind: "mutation" or "crossover".')
}
