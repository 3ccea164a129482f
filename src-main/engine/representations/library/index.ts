import type { Variable } from '#shared/formula/scope.ts'
import type { Additions } from '../../additions.ts'
import { parameterTypes } from '../../parameters/index.ts'
import { defineRepresentation, type Representation, type RepresentationKind } from '../definition.ts'
import { checkRareRules, createGenome } from './breed.ts'
import { compileLibrary } from './compile.ts'
import { editGenome, knockOutNodes } from './edit.ts'
import { LibraryGenome } from './genome.ts'
import { graphOf } from './graph.ts'
import { magnitudeOf } from './magnitude.ts'
import type { Library } from './model.ts'
import { readText } from './reading/index.ts'
import { contentsVariables } from './rules.ts'
import { librarySchemaWith } from './schema.ts'
import { distanceBetween, piecesOf, traitsOf } from './traits.ts'
import { libraryVariation, variationSchemaWith, type VariationSettings } from './variation.ts'

export const libraryWith = (added: Additions): RepresentationKind =>
  defineRepresentation({
    name: 'library',
    summary: 'Text built from sections, macros and parameters: programs, grammars, configurations.',
    settings: librarySchemaWith(added.parameterTypes),
    variationSettings: variationSchemaWith(added).shape,
    compile(settings, problems) {
      const compiled = compileLibrary(settings, problems, [...parameterTypes, ...added.parameterTypes])
      return compiled && representationOf(compiled, added)
    },
  })

function representationOf(library: Library, added: Additions): Representation<LibraryGenome> {
  const variables = new Map<string, Variable<{ genome: LibraryGenome }>>()
  for (const [name, variable] of contentsVariables(library.macros, library.sections)) {
    variables.set(name, { ...variable, read: ({ genome }) => variable.read(genome.layout) })
  }
  return {
    create: (random) => createGenome(library, random),
    variation: (settings, problems) =>
      libraryVariation(library, settings as VariationSettings, problems, added),
    defaultSearch: (ranking, algorithm = ranking.isPareto ? 'nsga2' : 'plus') => ({
      algorithm,
      ...(algorithm === 'nsga2' && { population: 40 }),
      ...(algorithm === 'plus' && { selection: { kind: 'tournament', size: 8, sizes: [2, 16] } }),
    }),
    encode: (genome, writer) => writer.bytes(genome.bytes),
    decode: (bytes) => new LibraryGenome(library, Uint8Array.from(bytes)),
    admits: ({ layout }) =>
      layout.frames.every(
        ({ section: { kind, size }, children: { length } }) =>
          kind !== 'pool' || (length >= size.min && length <= size.max),
      ) &&
      layout.nodes.every(({ macro, values }) =>
        macro.slots.every((slot, index) => slot.kind !== 'value' || slot.domain.check(values[index])),
      ),
    print: (genome) => genome.text,
    parse: (text) => readText(library, text),
    view: (genome) => graphOf(library, genome.layout),
    size: (genome) => genome.layout.nodes.length,
    // Macros may print nothing, and then equal texts can still differ in size.
    identity: (genome, seesStructure) =>
      seesStructure ? genome.bytes.join() : `${genome.layout.nodes.length} ${genome.text}`,
    variables,
    distance: distanceBetween,
    pieces: piecesOf,
    traits: () => traitsOf(library),
    edit: (genome, changes) => editGenome(library, genome, changes),
    knockOut: (genome) => knockOutNodes(library, genome),
    magnitude: () => magnitudeOf(library),
    checkBySampling: (random, problems) => checkRareRules(library, random, problems),
  }
}
