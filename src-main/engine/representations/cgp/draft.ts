import type { Random } from '../../random.ts'
import { compileProgram, genomeOf, type CgpGenome, type Program } from './genome.ts'
import type { Layout } from './layout.ts'

const NO_VALUES: readonly number[] = []

/** A genome that is being changed. */
export class Draft {
  readonly layout: Layout
  readonly genes: number[]
  /** By node. One that has none when it becomes active takes its starting values. */
  readonly held: (readonly number[] | undefined)[] = []
  private readonly scaling: readonly number[]
  /** The active graph of the genes, unless they have changed it since. */
  private known: Program | undefined

  constructor(layout: Layout, source: CgpGenome | number[]) {
    this.layout = layout
    if (Array.isArray(source)) {
      this.genes = source
      this.scaling = layout.isScaled ? layout.ports.outputs.flatMap(() => [1, 0]) : NO_VALUES
      return
    }
    const { genes, program, values } = source
    this.genes = genes.slice()
    this.known = program
    this.scaling = layout.isScaled ? values.slice(program.valueCount) : NO_VALUES
    for (let step = 0, at = 0; at < program.valueCount; step++) {
      const node = program.nodes[step]
      const { length } = layout.functions[genes[node * layout.stride]].parameters
      if (length > 0) this.held[node] = values.slice(at, (at += length))
    }
  }

  get program(): Program {
    return (this.known ??= compileProgram(this.layout, this.genes))
  }

  isActive(node: number): boolean {
    return this.program.slots[this.layout.inputCount + node] >= 0
  }

  /** Whether the gene bears on the function. */
  isExpressed(gene: number): boolean {
    const { stride, firstOutputGene, functions } = this.layout
    if (gene >= firstOutputGene) return true
    const place = gene % stride
    return this.isActive((gene - place) / stride) && place <= functions[this.genes[gene - place]].arity
  }

  /** The expressed genes that name an operand or an output's source. */
  links(): number[] {
    const { stride, firstOutputGene, functions } = this.layout
    const links: number[] = []
    for (const node of this.program.nodes)
      for (let place = functions[this.genes[node * stride]].arity; place > 0; place--)
        links.push(node * stride + place)
    for (let gene = firstOutputGene; gene < this.genes.length; gene++) links.push(gene)
    return links
  }

  set(gene: number, value: number): void {
    const { stride, firstOutputGene } = this.layout
    if (this.genes[gene] === value) return
    if (this.known && this.isExpressed(gene)) this.known = undefined
    if (gene % stride === 0 && gene < firstOutputGene && gene / stride < this.held.length)
      this.held[gene / stride] = undefined
    this.genes[gene] = value
  }

  /** Has everything that reads a node read its operand instead. */
  bypass(node: number, operand: number): void {
    const { stride, inputCount } = this.layout
    const source = this.genes[node * stride + 1 + operand]
    for (const link of this.links()) if (this.genes[link] === inputCount + node) this.set(link, source)
  }

  /** Puts the nodes from `first` on in `order`, in which each active one must still follow its operands. Gives each address's new one. */
  rearrange(first: number, order: readonly number[], random: Random): number[] {
    const { layout, genes, held, program } = this
    const { stride, inputCount, firstOutputGene } = layout
    const moved = layout.addresses.slice()
    const slots = program.slots.slice()
    const oldGenes = genes.slice(first * stride, (first + order.length) * stride)
    const oldHeld = held.slice()
    for (let place = 0; place < order.length; place++) {
      const [from, to] = [order[place], first + place]
      moved[inputCount + from] = inputCount + to
      slots[inputCount + to] = program.slots[inputCount + from]
      if (oldHeld.length > 0) held[to] = oldHeld[from]
      for (let gene = 0; gene < stride; gene++)
        genes[to * stride + gene] = oldGenes[(from - first) * stride + gene]
    }
    for (let node = first; node < layout.nodeCount; node++)
      for (let gene = node * stride + 1; gene < (node + 1) * stride; gene++)
        genes[gene] = moved[genes[gene]] < inputCount + node ? moved[genes[gene]] : layout.draw(gene, random)
    for (let gene = firstOutputGene; gene < genes.length; gene++) genes[gene] = moved[genes[gene]]
    const nodes = program.nodes.map((node) => moved[inputCount + node] - inputCount)
    this.known = { nodes, code: program.code, slots, valueCount: program.valueCount }
    return moved
  }

  /** Without `random`, a parameter that starts in a range starts in the middle of it. */
  finish(random?: Random): CgpGenome {
    const { layout, genes, program } = this
    if (!layout.hasValues) return genomeOf(genes, program, NO_VALUES)
    const values: number[] = []
    for (const node of program.nodes) {
      const held = this.held[node]
      if (held) values.push(...held)
      else
        for (const { low, high } of layout.functions[genes[node * layout.stride]].parameters)
          values.push(low === high ? low : low + (high - low) * (random?.real() ?? 0.5))
    }
    return genomeOf(genes, program, values.concat(this.scaling))
  }
}
