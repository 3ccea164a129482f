import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import { nodesInFrame, nodesInSection, type GenomeView } from '#shared/genomeView.ts'

/** `slot` is one value of a gene. */
export type Selection = { node: number; slot?: number } | { frame: number } | { section: string }

/** What is selected in a genome, and the nodes that this comes to. */
export function useSelection(view: () => GenomeView | undefined): {
  selection: ShallowRef<Selection | undefined>
  chosen: ComputedRef<number[]>
} {
  const selection = shallowRef<Selection>()
  watch(view, () => (selection.value = undefined))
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
