import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import { nodesInFrame, nodesInSection, type GenomeView } from '#shared/views/genomeView.ts'
import { samePart } from '#shared/views/networkParts.ts'

/** `slot` is one value of a gene, or a link into a network's node. */
export type Selection = { node: number; slot?: number } | { frame: number } | { section: string }

/** What is selected in a genome, and the nodes that this comes to. */
export function useSelection(view: () => GenomeView | undefined): {
  selection: ShallowRef<Selection | undefined>
  chosen: ComputedRef<number[]>
} {
  const selection = shallowRef<Selection>()
  // A network that is being edited keeps its selection, wherever that has moved.
  watch(
    view,
    (now, old) => {
      const part = selection.value
      selection.value =
        part && 'node' in part && old?.network && now?.network
          ? samePart(part, old.network, now.network)
          : undefined
    },
    { flush: 'sync' },
  )
  const chosen = computed(() => {
    const [genome, wanted] = [view(), selection.value]
    if (!genome || !wanted) return []
    if ('node' in wanted) return [wanted.node]
    return (
      'frame' in wanted ? nodesInFrame(genome, wanted.frame) : nodesInSection(genome, wanted.section)
    ).map(({ id }) => id)
  })
  return { selection, chosen }
}
