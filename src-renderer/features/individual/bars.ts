import type { ViewGene } from '#shared/views/genomeView.ts'

/** Where on a gene's scale its bars begin: at 0 if that is within it, so that a negative value hangs down. */
export function baselineOf({ range }: ViewGene): number {
  const [low, high] = range?.map(Number) ?? [0, 0]
  return low < 0 && high > 0 ? low / (low - high) : 0
}
