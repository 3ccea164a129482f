// What a plug-in is given, and what it may add.
import type { z } from 'zod'
import type { ScriptRandom } from './script.d.ts'

/** A plug-in's default export. Neither it nor anything that it defines may be `async`. */
export type Plugin = (cultivar: Cultivar) => void

export interface Cultivar {
  z: typeof z
  /** For the holes of macros, and for genes. */
  defineParameterType<Settings extends z.ZodObject>(type: ParameterType<Settings>): void
  /** Of genes. */
  defineMutation<Settings extends z.ZodObject>(mutation: Mutation<Settings>): void
  /** Of genes. */
  defineCrossover<Settings extends z.ZodObject>(crossover: Crossover<Settings>): void
  defineLibraryOperator(operator: LibraryOperator): void
  /** Of CGP. */
  defineGraphMutation<Settings extends z.ZodObject>(mutation: GraphMutation<Settings>): void
  defineSelector<Settings extends z.ZodObject>(selector: Selector<Settings>): void
  defineTask<Settings extends z.ZodObject>(task: TaskKind<Settings>): void
  on<Name extends keyof Hooks>(name: Name, hook: Hooks[Name]): void
}

/** The run's own seeded generator. Draw from no other, or the run cannot be repeated. */
export type Random = ScriptRandom

export interface Kind<Settings extends z.ZodObject> {
  /** Small letters, digits and hyphens. */
  name: string
  summary: string
  /** Its fields in a project. They give its defaults, validation, help and form. */
  settings?: Settings
}

/** An individual, to read only. */
export interface Member {
  readonly id: number
  readonly generation: number
  readonly operator: string
  readonly parents: readonly number[]
  /** One for each objective; empty until it is scored. */
  readonly fitness: readonly number[]
  readonly measures: Readonly<Record<string, number>>
  /** How far the project's rules are from holding; 0 if they hold. */
  readonly violation: number
  readonly failure: string | undefined
}

export interface Breeding {
  /** Best first. */
  readonly population: readonly Member[]
  readonly random: Random
}

export interface ParameterType<Settings extends z.ZodObject> extends Kind<Settings> {
  /** Throw if the settings contradict each other. */
  domain(settings: z.output<Settings>): ListedValues | DrawnTexts
}

export interface ListedValues {
  values: readonly (number | string)[]
  /** Whether neighbours in the list are alike, so that mutations take small steps. */
  isOrdered?: boolean
}

/** For libraries only: texts of up to 1,000 characters, too many to list. */
export interface DrawnTexts {
  draw(random: Random): string
  /** A value near `value`. `strength` lies between 0 and 1. */
  nudge(value: string, strength: number, random: Random): string
  check(value: string): boolean
}

/** One number of a genes genome. A listed value is held as its index, and an encoded gene as its bits. */
export interface Cell {
  readonly gene: string
  /** The values that an index stands for. */
  readonly values: readonly (number | string)[] | undefined
  readonly min: number
  readonly max: number
  /** 0 if any number between the ends is allowed. */
  readonly step: number
  /** The nearest number that is allowed. */
  snap(number: number): number
}

export interface Mutation<Settings extends z.ZodObject> extends Kind<Settings> {
  /** Throw if it does not suit the genes. The function that it gives changes `child` in place. */
  prepare(
    settings: z.output<Settings>,
    cells: readonly Cell[],
  ): (child: number[], parent: Member, breeding: Breeding) => void
}

export interface Crossover<Settings extends z.ZodObject> extends Kind<Settings> {
  prepare(
    settings: z.output<Settings>,
    cells: readonly Cell[],
  ): {
    /** How many, from 2 to 100. */
    parents: number
    /** Each child starts as a copy of the parent in its place. Permutations are mended afterwards. */
    apply(parents: readonly Member[], children: readonly number[][], breeding: Breeding): void
  }
}

export interface LibraryNode {
  readonly macro: string
  /** Its parameters as they print, references aside. */
  readonly values: Readonly<Record<string, string>>
}

export interface DraftNode extends LibraryNode {
  /** Throws unless the parameter has a value that prints so. */
  set(parameter: string, value: string | number): void
  /** As its type would: a strength of 0 keeps the value, and 1 draws it afresh. */
  mutate(parameter: string, strength: number): void
  /** False if its section cannot do without it. */
  remove(): boolean
  /** Adds a new node after this one, and gives it; nothing if its section has no room for that macro. */
  insertAfter(macro: string): DraftNode | undefined
}

/** A child that is being made. Afterwards its references are repaired, and it is dropped if it breaks a rule. */
export interface LibraryDraft {
  /** In the order of the text, as they were before any edit. */
  readonly nodes: readonly DraftNode[]
  readonly random: Random
}

export type LibraryOperator = {
  name: string
  summary: string
  /** Its relative chance, where a project lists no operators of its own. 1 if left out. */
  weight?: number
} & (
  | { kind: 'mutation'; apply(draft: LibraryDraft, strength: number): void }
  | { kind: 'crossover'; apply(draft: LibraryDraft, donor: readonly LibraryNode[]): void }
)

/** Each node has a gene for its function and then `stride - 1` for its operands. The outputs' genes come last. */
export interface GraphDraft {
  readonly length: number
  readonly stride: number
  readonly firstOutputGene: number
  get(gene: number): number
  set(gene: number, value: number): void
  /** The values that a gene may take. */
  alleles(gene: number): number[]
  /** Whether it bears on the function. */
  isExpressed(gene: number): boolean
}

export interface GraphMutation<Settings extends z.ZodObject> extends Kind<Settings> {
  apply(settings: z.output<Settings>, draft: GraphDraft, random: Random): void
}

export interface Selector<Settings extends z.ZodObject> extends Kind<Settings> {
  /** Picks `count` parents from the population, repeats allowed. */
  select(settings: z.output<Settings>, count: number, from: Breeding): readonly Member[]
}

export interface TaskKind<Settings extends z.ZodObject> extends Kind<Settings> {
  create(settings: z.output<Settings>): {
    inputs: readonly string[]
    outputs: readonly string[]
    /** An episode that lasts this long is won. */
    steps: number
    episodes: number
    /** The names of an episode's own measures, beside `steps` and `worst`. */
    measures?: readonly string[]
    begin(random: Random): Episode
  }
}

export interface Episode {
  /** Writes what the controller sees, each value within about ±1. */
  observe(inputs: Float64Array): void
  /** Acts for one step. False once the episode is lost. */
  advance(outputs: Float64Array): boolean
  measures?(): Record<string, number>
}

export interface Run {
  /** Its number in the database. */
  readonly number: number
  readonly seed: number
  /** The project's. */
  readonly folder: string
  /** The latest complete one: 0 is the starting population, and -1 comes before it. */
  readonly generation: number
  readonly evaluations: number
  /** Best first. */
  readonly population: readonly Member[]
  readonly best: Member | undefined
  /** A design, as Cultivar prints it. */
  textOf(member: Member): string
  /** Adds a line to the run's log. */
  log(message: string): void
}

/** Hooks watch, and change no history. All but `start` and `stop` are called at most once a generation, in this order. */
export interface Hooks {
  /** Whenever the run starts or resumes. */
  start(run: Run): void
  /** Those who had children in this generation. */
  parents(run: Run, parents: readonly Member[]): void
  /** The children that were crossed, before they are scored. */
  crossover(run: Run, children: readonly Member[]): void
  /** The children that were mutated, before they are scored. */
  mutation(run: Run, children: readonly Member[]): void
  /** All the newborn, with their scores. */
  fitness(run: Run, scored: readonly Member[]): void
  /** Once the survivors are chosen. To call `stop` ends the run here, and logs why. */
  generation(run: Run, stop: (why: string) => void): void
  /** Whenever the run ends or pauses, but for an error. `reason` is as in `cultivar run --json`. */
  stop(run: Run, reason: string): void
}
