// What charts can measure in a row of genes.
import { quoteName } from '#shared/formula/tokens.ts'
import { MOST_TRAITS, type Trait, type Traits } from '../traits.ts'
import type { Gene } from './gene.ts'
import type { Cells, CellSpace } from './space.ts'

/** With fewer values than this, a range is too coarse to be the axis of a map. */
const FEWEST_AXIS_VALUES = 10

export function traitsOf(genes: readonly Gene[], space: CellSpace): Traits<Cells> {
  const list: Trait<Cells>[] = []
  for (const gene of genes) {
    const labels = gene.labels?.some((label, index) => label !== index) ? gene.labels.map(String) : undefined
    gene.valueScales.slice(0, MOST_TRAITS - list.length).forEach((scale, slot) => {
      const place = gene.shape === 'single' ? '' : `[${slot}]`
      list.push({
        name: gene.name + place,
        formula: quoteName(gene.labels ? `${gene.name}.index` : gene.name) + place,
        range: [scale.min, scale.max],
        isLog: scale.isLog,
        step: scale.step,
        labels,
        isAxis: scale.isOrdered && !gene.labels && !gene.constraint && scale.count >= FEWEST_AXIS_VALUES,
        read: (cells) => (gene.bits ? gene.numbersIn(cells)[slot] : cells[gene.start + slot]),
        moved(genome, share) {
          const cells = space.copy(genome)
          gene.write(Array.from(gene.numbersIn(cells)).with(slot, scale.atShare(share)), cells)
          return cells
        },
      })
    })
  }
  return { title: 'Genes', list, total: genes.reduce((total, gene) => total + gene.valueScales.length, 0) }
}

/** The mean over the cells of their distance as a share of their range, or where values have no order, of 1 if they differ. */
export function distanceBetween({ scales }: CellSpace, first: Cells, second: Cells): number {
  let total = 0
  for (let cell = 0; cell < scales.length; cell++) {
    if (first[cell] === second[cell]) continue
    const scale = scales[cell]
    total += scale.isOrdered ? Math.abs(scale.shareOf(first[cell]) - scale.shareOf(second[cell])) : 1
  }
  return total / scales.length
}
