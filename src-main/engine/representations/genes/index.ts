import { z } from 'zod'
import type { GenomeView, ViewNode } from '#shared/views/genomeView.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import { NO_ADDITIONS, type Additions } from '../../additions.ts'
import { binOf } from '../../diversity.ts'
import type { Choice } from '../../kinds.ts'
import { digitsOf } from '../../magnitude.ts'
import { parameterTypes } from '../../parameters/index.ts'
import { defineRepresentation, type Representation, type RepresentationKind } from '../definition.ts'
import { defaultSearch } from './defaults.ts'
import { editCells, resetValues } from './edit.ts'
import { Gene, geneSchemaWith, GenomeFull } from './gene.ts'
import { neighbourhoodOf } from './neighbours.ts'
import { CellSpace, type Cells } from './space.ts'
import { distanceBetween, traitsOf } from './traits.ts'
import { cellsFromValues } from './values.ts'
import { genesVariation, variationSchemaWith, type VariationSettings } from './variation.ts'

const MANY_VALUES = 2000

export const genesWith = (added: Additions): RepresentationKind =>
  defineRepresentation({
    name: 'genes',
    summary: 'A fixed row of named values: numbers, choices, bits, orders.',
    settings: z.object({ genes: z.array(geneSchemaWith(added)).min(1) }),
    variationSettings: variationSchemaWith(added).shape,
    compile(settings, problems) {
      const compiled = new Map<string, Gene>()
      const types = [...parameterTypes, ...added.parameterTypes]
      let [cells, printed] = [0, 0]
      // Long genes take time to set up even to be refused, and one refusal says enough.
      let isFull = false
      const geneAt = (written: Choice<'type'>): Gene => {
        try {
          return new Gene(written, cells, types)
        } catch (error) {
          isFull = error instanceof GenomeFull
          throw error
        }
      }
      settings.genes.forEach((written, index) =>
        problems.attempt(['representation', 'genes', index], () => {
          if (isFull) return
          const gene = geneAt(written)
          if (compiled.has(gene.name)) throw new InputError(`Two genes are named "${gene.name}".`)
          const longest =
            gene.labels?.reduce((most: number, label) => Math.max(most, String(label).length), 0) ?? 0
          printed += gene.constraint ? 0 : longest * gene.valueScales.length
          if (printed > LIMITS.printedLength)
            throw new InputError(
              `A design may print as at most ${formatCount(LIMITS.printedLength)} characters.`,
            )
          cells = gene.end
          compiled.set(gene.name, gene)
        }),
      )
      return problems.hasErrors ? undefined : representationOf([...compiled.values()], added)
    },
  })

export function representationOf(all: readonly Gene[], added = NO_ADDITIONS): Representation<Cells> {
  const space = new CellSpace(all)
  const size = all.reduce((total, gene) => total + gene.valueScales.length, 0)
  return {
    space,
    neighbourhood: neighbourhoodOf(space),
    create(random) {
      const cells = space.draw(random)
      for (const gene of all) gene.redrawEncoded(cells, random)
      return cells
    },
    fromValues: (values) => cellsFromValues(all, space, values),
    variation: (settings, problems, constants) =>
      genesVariation(space, settings as VariationSettings, problems, constants, added),
    defaultSearch: (ranking, algorithm) => defaultSearch(space, ranking, algorithm),
    encode: (cells, writer) => space.encode(cells, writer),
    decode: (bytes) => space.decode(bytes),
    admits: (cells) => space.admits(cells),
    print: (cells) => printGenes(all, cells).join(''),
    view: (cells) => viewOf(all, cells),
    size: () => size,
    distance: (first, second) => distanceBetween(space, first, second),
    pieces: (cells) => space.scales.map((scale, cell) => binOf(scale, cells[cell])),
    traits: () => traitsOf(all, space),
    edit: (cells, changes) => editCells(all, space, cells, changes),
    knockOut: (cells) => resetValues(all, space, cells),
    magnitude: () => ({
      digits: all.reduce(
        (total, { scales, constraint }) => total + digitsOf(scales, constraint !== undefined),
        0,
      ),
      hasReals: space.scales.some(({ count }) => count === Infinity),
    }),
    identity: (cells) => space.hash(cells),
    variables: new Map(all.flatMap((gene) => gene.variables(space.length))),
  }
}

/** One JSON object on one line, in a piece for each gene. */
function printGenes(all: readonly Gene[], cells: Cells): string[] {
  return all.map((gene, index) => {
    const value = gene.valueIn(cells)
    const json = Array.isArray(value)
      ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]`
      : JSON.stringify(value)
    return `${index === 0 ? '{' : ''}${JSON.stringify(gene.name)}: ${json}${index === all.length - 1 ? '}\n' : ', '}`
  })
}

function viewOf(all: readonly Gene[], cells: Cells): GenomeView {
  const pieces = printGenes(all, cells)
  let end = 0
  const nodes = all.map(({ name }, id): ViewNode => ({
    id,
    kind: name,
    label: name,
    chain: 0,
    path: [],
    values: [],
    span: [end, (end += pieces[id].length)],
  }))
  const genes = all.map((gene) => {
    const { min, max, isOrdered } = gene.valueScales[0]
    const ends = [min, max].map((end) => String(gene.labels?.[end] ?? end)) as [string, string]
    // Whole doubles would be most of what is sent of a long gene, and no screen could show them.
    const rounded = (share: number): number =>
      gene.valueScales.length > MANY_VALUES ? Math.round(share * 1000) / 1000 : share
    const shares = Array.from(gene.numbersIn(cells), (number, index) =>
      isOrdered || gene.labels ? rounded(gene.valueScales[index].shareOf(number)) : number,
    )
    return { name: gene.name, range: isOrdered ? ends : undefined, values: gene.listIn(cells), shares }
  })
  return { text: pieces.join(''), nodes, frames: [], edges: [], genes }
}
