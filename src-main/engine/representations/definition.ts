import type { z } from 'zod'
import type { CodeFormat } from '#shared/subjects/codeFormats.ts'
import type { Dataset } from '#shared/dataset.ts'
import type { Variable } from '#shared/formula/scope.ts'
import type { FunctionProgram } from '#shared/functions/term.ts'
import type { GenomeView } from '#shared/views/genomeView.ts'
import type { Change, Knockout } from '#shared/subjects/lineage.ts'
import type { Problems } from '#shared/problems.ts'
import type { Raster } from '#shared/raster.ts'
import { ByteWriter } from '../bytes.ts'
import type { Constants } from '../constants.ts'
import type { Counters } from '../counters.ts'
import type { Individual } from '../individual.ts'
import type { Kind } from '../kinds.ts'
import type { Magnitude } from '../magnitude.ts'
import type { Judge, Model } from '../model.ts'
import type { Random } from '../random.ts'
import type { Ranking } from '../ranking.ts'
import type { Tuning } from '../tuning.ts'
import type { CellSpace } from './genes/space.ts'
import type { Traits } from './traits.ts'

export type SearchSettings = Record<string, unknown>

/** By name, or all in one flat list. */
export type Values = Record<string, unknown> | unknown[]

export type Knocked<Genome> = Omit<Knockout, 'losses'> & { genome: Genome }

export interface Breeding<Genome> {
  nextParent(): Individual<Genome>
  /** Best first. */
  population: readonly Individual<Genome>[]
  ranking: Ranking
  random: Random
  tuning: Tuning
  counters: Counters
}

/** What each kind of difference between two networks adds to their distance. */
export interface Compatibility {
  excess: number
  disjoint: number
  weight: number
}

/** Applies operators once, adding the children to `litter`. It adds none if the operators do not apply. */
export type Variation<Genome> = (breeding: Breeding<Genome>, litter: Individual<Genome>[]) => void

/** The numbers in a genome that a local search may tune. */
export interface Adjustable<Genome = unknown> {
  /** Whether they end with a factor and an offset for each output. */
  isScaled: boolean
  read(genome: Genome): readonly number[]
  replace(genome: Genome, values: readonly number[]): Genome
}

/** The forms in which a genome can be used outside Cultivar. */
export interface Exports<Genome = unknown> {
  formats: readonly CodeFormat[]
  /** `format` is the name of one of them, and `dataset` the run's table. */
  write(genome: Genome, format: string, dataset?: Dataset): string
  /** Code of the project's own that `write` copies out as it stands. */
  verbatim?(format: string): string[]
  /** Present if one of the formats can be read back. Throws a `LineError` if the text does not fit. */
  read?(text: string): Genome
}

/** Everything that the engine, the store and the screens need to know about one project's genomes. */
export interface Representation<Genome = unknown> {
  /** Throws an `InputError` if no valid genome can be found. */
  create(random: Random): Genome
  /** `settings` have passed the kind's `variationSettings`. */
  variation(settings: SearchSettings, problems: Problems, constants: Constants): Variation<Genome>
  /** The search that suits this project, for whatever its file leaves out. */
  defaultSearch(ranking: Ranking, algorithm?: string): SearchSettings & { algorithm: string }
  /** How it is shown if the project does not say. */
  defaultPreview?: { kind: string }

  encode(genome: Genome, writer: ByteWriter): void
  decode(bytes: Uint8Array): Genome
  /** Whether a genome from elsewhere holds only values that the project allows, if `decode` does not see to that. */
  admits?(genome: Genome): boolean
  /** The canonical text: equal designs print alike, however they came about. */
  print(genome: Genome): string
  view(genome: Genome): GenomeView
  size(genome: Genome): number
  /** Equal for clones. Genomes that print alike are clones, unless formulas look at `variables`. */
  identity(genome: Genome, seesStructure: boolean): string | number
  /** From 0 for clones to 1 for genomes with nothing in common. */
  distance(first: Genome, second: Genome): number
  /** What species go by in place of that, if present. It has no upper bound. */
  compatibility?(first: Genome, second: Genome, factors: Compatibility): number
  /** A number for each of its parts in order, equal for equal parts. Entropy and sharing go by these. */
  pieces(genome: Genome): number[]
  /** What charts can show of a population. */
  traits(): Traits<Genome>
  magnitude(): Magnitude
  /** Throws an `InputError` if a change is not allowed. */
  edit(genome: Genome, changes: readonly Change[]): Genome
  /** The genome without each of its parts in turn, to see what each is worth. Made on demand: all at once might not fit in memory. */
  knockOut(genome: Genome): Iterable<Knocked<Genome>>
  /** Reports what only drawing from it can show. */
  checkBySampling?(random: Random, problems: Problems): void
  /** Present if genomes are rows of numbers, which differential evolution and CMA-ES need. */
  space?: CellSpace
  /** Present if a genome has a finite set of nearest others. `step` is a share of a real's range. */
  neighbourhood?: { size: number; of(genome: Genome, step: number): Genome[] }
  /** Present if a genome can be made from named values. Throws an `InputError` if they do not fit. */
  fromValues?(values: Values): Genome
  /** Present if a printed text can be read back. Throws a `LineError` if it does not fit. */
  parse?(text: string): Genome
  /** Present if a genome computes a function. */
  model?(genome: Genome): Model
  /** Present if a genome is a picture. What `paint` gives is good until its next call. */
  canvas?: { paint(genome: Genome): Raster; svg?(genome: Genome): string }
  /** Present if a genome's function is a formula. */
  describe?(genome: Genome): FunctionProgram
  exports?: Exports<Genome>
  adjustable?: Adjustable<Genome>
  /** Most of a genome has no effect, so that children are much like their parents, and may drift for long with nothing to evaluate. */
  isMostlyInactive?: boolean
  /** A child differs from its parent nearly everywhere, so to store the difference never pays. */
  changesThroughout?: boolean
  /** What objectives and rules can name, beside `size` and `text`. */
  variables: ReadonlyMap<string, Variable<{ genome: Genome }>>
}

export interface RepresentationKind<
  Settings extends z.ZodObject = z.ZodObject,
  Genome = unknown,
> extends Kind<Settings> {
  /** The fields of `search` that choose this representation's operators. */
  variationSettings: z.ZodRawShape
  /** Whether its genomes compute a function, which a judge can call. */
  computes?: boolean
  /** Whether they are pictures, which an onlooker can compare. */
  paints?: boolean
  /** Gives nothing if it reported an error. */
  compile(settings: z.output<Settings>, problems: Problems, judge?: Judge): Representation<Genome> | undefined
}

/** Forgets the genome type, which is safe because a representation is only ever handed its own genomes. */
export function defineRepresentation<Settings extends z.ZodObject, Genome>(
  kind: RepresentationKind<Settings, Genome>,
): RepresentationKind {
  return kind as RepresentationKind
}

export function genomeBytes(representation: Representation, genome: unknown): Uint8Array {
  const writer = new ByteWriter()
  representation.encode(genome, writer)
  return writer.written()
}
