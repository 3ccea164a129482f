import { exportFunction, FUNCTION_FORMATS } from '#shared/functions/export/index.ts'
import type { ExportTarget } from '#shared/functions/term.ts'
import type { Additions } from '../../additions.ts'
import type { Judge } from '../../model.ts'
import { defineRepresentation, type Representation, type RepresentationKind } from '../definition.ts'
import { settlePorts } from '../ports.ts'
import { defaultSearch } from './defaults.ts'
import { describeFunction } from './describe.ts'
import { Draft } from './draft.ts'
import { editGenome, knockOutNodes } from './edit.ts'
import { decodeGenome, encodeGenome, genomeOf, identityOf, type CgpGenome } from './genome.ts'
import { countAlleles, layOut, type Layout } from './layout.ts'
import { CgpModel, Workspace } from './model.ts'
import { printGenome } from './print.ts'
import { cgpSettings } from './schema.ts'
import { distanceBetween, piecesOf, traitsOf, variablesOf } from './traits.ts'
import { cgpVariation, variationSchemaWith, type VariationSettings } from './variation.ts'
import { viewGenome } from './view.ts'

export const cgpWith = (added: Additions): RepresentationKind =>
  defineRepresentation({
    name: 'cgp',
    summary: 'Cartesian genetic programming: a grid of nodes that computes a formula or a circuit.',
    settings: cgpSettings,
    variationSettings: variationSchemaWith(added).shape,
    computes: true,
    compile(settings, problems, judge) {
      const ports = settlePorts(settings, judge, problems)
      const layout = ports && layOut(settings, ports, problems)
      return layout && representationOf(layout, judge, added)
    },
  })

function representationOf(
  layout: Layout,
  judge: Judge | undefined,
  added: Additions,
): Representation<CgpGenome> {
  const space = new Workspace(layout)
  return {
    create: (random) =>
      new Draft(
        layout,
        layout.alleles.map((_, gene) => layout.draw(gene, random)),
      ).finish(random),
    variation: (settings, problems) => cgpVariation(layout, settings as VariationSettings, problems, added),
    defaultSearch: (ranking, algorithm) => defaultSearch(layout, judge, ranking, algorithm),
    encode: (genome, writer) => encodeGenome(layout, genome, writer),
    decode: (bytes) => decodeGenome(layout, bytes),
    print: (genome) => printGenome(layout, genome).text,
    view: (genome) => viewGenome(layout, genome),
    size: ({ program }) => program.nodes.length,
    identity: identityOf,
    distance: (first, second) => distanceBetween(layout, first, second),
    pieces: (genome) => piecesOf(layout, genome),
    traits: () => traitsOf(layout),
    magnitude: () => ({
      digits: layout.alleles.reduce((total, alleles) => total + Math.log10(countAlleles(alleles)), 0),
      hasReals: layout.hasValues,
    }),
    edit: (genome, changes) => editGenome(layout, genome, changes),
    knockOut: (genome) => knockOutNodes(layout, genome),
    variables: variablesOf(layout),
    isMostlyInactive: true,
    model: (genome) => new CgpModel(layout, space, genome),
    describe: (genome) => describeFunction(layout, genome),
    exports: {
      formats: FUNCTION_FORMATS,
      write: (genome, format, dataset) => exportFunction(describeFunction(layout, genome), format, dataset),
      verbatim: (format) =>
        layout.functions.flatMap(({ spellings }) => spellings[format as ExportTarget] ?? []),
    },
    adjustable: {
      isScaled: layout.isScaled,
      read: ({ values }) => values,
      replace: ({ genes, program }, values) => genomeOf(genes, program, values),
    },
  }
}
