import { BUILT_IN_NODES } from '#shared/functions/builtInNodes.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { likelyNameFix, suggest, type Path, type Problems } from '#shared/problems.ts'
import type { Ports } from '../../model.ts'
import type { Random } from '../../random.ts'
import { builtInFunctions, customFunctions, type NodeFunction } from './nodes.ts'
import { type CgpSettings } from './schema.ts'

/** One genome's nodes, which lie column by column from `first` to just before `end`. */
export interface Grid {
  first: number
  end: number
  rows: number
  columns: number
  levelsBack: number
  inputs: readonly number[]
  outputs: readonly number[]
  /** Places in the layout's functions. */
  functions: readonly number[]
}

/** The values that a gene may take: those listed, and `count` more from `first` on. */
export interface Alleles {
  listed: readonly number[]
  first: number
  count: number
}

export const countAlleles = ({ listed, count }: Alleles): number => listed.length + count
export const alleleAt = ({ listed, first }: Alleles, index: number): number =>
  index < listed.length ? listed[index] : first + index - listed.length
export const isAllele = ({ listed, first, count }: Alleles, value: number): boolean =>
  (value >= first && value < first + count) || listed.includes(value)

/**
 * Where the genes lie. Each node has one for its function and one for each operand that the widest function
 * takes, and then each output has one. Inputs and then nodes are numbered in one series, their addresses.
 */
export class Layout {
  readonly ports: Ports
  readonly functions: readonly NodeFunction[]
  readonly grids: readonly Grid[]
  readonly isScaled: boolean
  readonly inputCount: number
  readonly nodeCount: number
  /** Genes for each node. */
  readonly stride: number
  readonly firstOutputGene: number
  /** 0, 1, 2... for every input and node; and the slot of each when no node is active. Copies are cheaper than new ones. */
  readonly addresses: readonly number[]
  readonly idleSlots: readonly number[]
  readonly alleles: readonly Alleles[]
  /** The genes that have more than one value. */
  readonly mutable: readonly number[]
  readonly hasValues: boolean
  /** Whether any node may read any before it, so that nodes can move. */
  readonly isFree: boolean

  constructor(ports: Ports, functions: readonly NodeFunction[], grids: readonly Grid[], isScaled: boolean) {
    this.ports = ports
    this.functions = functions
    this.grids = grids
    this.isScaled = isScaled
    this.inputCount = ports.inputs.length
    this.nodeCount = grids[grids.length - 1].end
    this.stride = 1 + Math.max(0, ...functions.map(({ arity }) => arity))
    this.firstOutputGene = this.nodeCount * this.stride
    this.addresses = [...Array(this.inputCount + this.nodeCount).keys()]
    this.idleSlots = this.addresses.map((address) => (address < this.inputCount ? address : -1))
    this.hasValues = isScaled || functions.some(({ parameters }) => parameters.length > 0)
    this.isFree = grids.every(({ rows, columns, levelsBack }) => rows === 1 && levelsBack >= columns - 1)
    const alleles: Alleles[] = []
    for (const { first, end, rows, levelsBack, inputs, outputs, functions: listed } of grids) {
      const start = this.inputCount + first
      const functionAlleles = { listed, first: 0, count: 0 }
      for (let node = first; node < end; node++) {
        const column = Math.floor((node - first) / rows)
        const reach = Math.min(column, levelsBack)
        alleles[node * this.stride] = functionAlleles
        const operands = { listed: inputs, first: start + (column - reach) * rows, count: reach * rows }
        for (let gene = 1; gene < this.stride; gene++) alleles[node * this.stride + gene] = operands
      }
      for (const output of outputs)
        alleles[this.firstOutputGene + output] = { listed: inputs, first: start, count: end - first }
    }
    this.alleles = [...alleles]
    this.mutable = [...alleles.keys()].filter((gene) => countAlleles(alleles[gene]) > 1)
  }

  draw(gene: number, random: Random): number {
    const alleles = this.alleles[gene]
    return alleleAt(alleles, random.below(countAlleles(alleles)))
  }

  /** A value other than `present`. The gene must be mutable. */
  drawOther(gene: number, present: number, random: Random): number {
    const alleles = this.alleles[gene]
    const last = countAlleles(alleles) - 1
    const drawn = alleleAt(alleles, random.below(last))
    return drawn === present ? alleleAt(alleles, last) : drawn
  }

  gridOf(gene: number): Grid {
    const output = gene - this.firstOutputGene
    return this.grids.find(({ end, outputs }) =>
      output >= 0 ? outputs.includes(output) : gene < end * this.stride,
    ) as Grid
  }
}

/** Gives nothing if it reported an error. */
export function layOut(settings: CgpSettings, ports: Ports, problems: Problems): Layout | undefined {
  const functions = customFunctions(settings, problems)
  const customNames = settings.customNodes.map(({ name }) => name)
  const placesOf = (names: readonly string[], known: readonly string[], path: Path, what: string): number[] =>
    names.flatMap((name, index) => {
      if (known.includes(name)) return [known.indexOf(name)]
      const place = [...path, index]
      problems.error(
        place,
        `There is no ${what} "${name}".${suggest(name, known)}`,
        likelyNameFix(place, name, known),
      )
      return []
    })
  const functionsNamed = (names: readonly string[], path: Path): number[] => {
    placesOf(names, [...BUILT_IN_NODES.map(({ name }) => name), ...customNames], path, 'node')
    for (const name of names)
      if (!functions.some((known) => known.name === name))
        functions.push(...builtInFunctions(name, settings.constants))
    return [...functions.keys()].filter((index) => names.includes(functions[index].name))
  }
  const common = functionsNamed([...settings.nodes, ...customNames], ['representation', 'nodes'])

  let end = 0
  const grids = (settings.genomes ?? [{ outputs: [...ports.outputs] }]).map((genome, index): Grid => {
    const path = ['representation', 'genomes', index]
    const {
      rows = settings.rows,
      columns = settings.columns,
      levelsBack = settings.levelsBack ?? Infinity,
    } = genome
    const inputs = genome.inputs
      ? placesOf(genome.inputs, ports.inputs, [...path, 'inputs'], 'input')
      : ports.inputs.keys()
    return {
      ...{ first: end, end: (end += rows * columns), rows, columns, levelsBack },
      inputs: [...new Set(inputs)],
      outputs: placesOf(genome.outputs, ports.outputs, [...path, 'outputs'], 'output'),
      functions: genome.nodes ? functionsNamed(genome.nodes, [...path, 'nodes']) : common,
    }
  })
  if (problems.hasErrors) return undefined
  if (end > LIMITS.cgpNodes)
    problems.error(
      ['representation'],
      `There are ${formatCount(end)} nodes, and at most ${formatCount(LIMITS.cgpNodes)} are allowed.`,
    )
  if (grids.some((grid) => grid.columns > 0 && grid.functions.length === 0))
    problems.error(['representation', 'nodes'], 'Choose at least one node.')
  const given = grids.flatMap(({ outputs }) => outputs)
  ports.outputs.forEach((name, output) => {
    const count = given.filter((other) => other === output).length
    if (count !== 1)
      problems.error(
        ['representation', 'genomes'],
        `One genome must give "${name}", but ${count || 'none'} do.`,
      )
  })
  return problems.hasErrors ? undefined : new Layout(ports, functions, grids, settings.scaled)
}
