import type { z } from 'zod'
import { alleleAt, countAlleles, isAllele, type Alleles } from '#engine/representations/cgp/layout.ts'
import { defineMutation, type GraphMutation } from '#engine/representations/cgp/mutation/definition.ts'
import { times } from '#engine/selection/definition.ts'
import type * as Api from 'cultivar/plugin'
import { shown, type Site } from '../site.ts'
import { headOf, type Checked } from './kind.ts'

export function graphMutationOf(own: Checked<Api.GraphMutation<z.ZodObject>>, site: Site): GraphMutation {
  return defineMutation({
    ...headOf(own),
    apply(settings, draft, random) {
      const { layout, genes } = draft
      const known = (gene: number): number => {
        if (Number.isInteger(gene) && gene >= 0 && gene < genes.length) return gene
        throw new Error(`There is no gene ${shown(gene)}: they go from 0 to ${genes.length - 1}.`)
      }
      const allelesOf = (gene: number): Alleles => layout.alleles[known(gene)]
      let isEdited = false
      const view: Api.GraphDraft = {
        length: genes.length,
        stride: layout.stride,
        firstOutputGene: layout.firstOutputGene,
        get: (gene) => genes[known(gene)],
        set(gene, value) {
          if (!isAllele(allelesOf(gene), value) || !Number.isInteger(value))
            throw new Error(`Gene ${gene} cannot be ${shown(value)}, which is not one of its alleles.`)
          isEdited ||= genes[gene] !== value
          draft.set(gene, value)
        },
        alleles: (gene) =>
          times(countAlleles(allelesOf(gene)), (index) => alleleAt(layout.alleles[gene], index)),
        isExpressed: (gene) => draft.isExpressed(known(gene)),
      }
      site.call(() => own.apply(settings, view, random))
      return isEdited
    },
  })
}
