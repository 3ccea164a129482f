// Changes made by hand. Parts and slots are those of the genome's view, once each node has its new function.
import type { Change } from '#shared/subjects/lineage.ts'
import { parseNumber } from '#shared/formula/helpers.ts'
import { InputError, suggest } from '#shared/problems.ts'
import type { Knocked } from '../definition.ts'
import { Draft } from './draft.ts'
import { genomeOf, stepsOf, type CgpGenome } from './genome.ts'
import { isAllele, type Layout } from './layout.ts'
import { addressNames } from './view.ts'

export function editGenome(layout: Layout, genome: CgpGenome, changes: readonly Change[]): CgpGenome {
  const { inputCount, nodeCount, stride, functions, firstOutputGene, ports, alleles } = layout
  const draft = new Draft(layout, genome)
  const names = [...addressNames(layout), ...ports.outputs]
  const scaling = genome.values.slice(genome.program.valueCount)

  function change({ part, slot, value }: Change): void {
    const [node, output, text] = [part - inputCount, part - inputCount - nodeCount, value.trim()]
    const number = (): number => {
      if (!Number.isFinite(parseNumber(text))) throw new InputError(`"${text}" is not a number.`)
      return parseNumber(text)
    }
    const connect = (gene: number): void => {
      const allowed = names.filter((_, address) => isAllele(alleles[gene], address))
      if (!allowed.includes(text)) throw new InputError(`It cannot read "${text}".${suggest(text, allowed)}`)
      draft.set(gene, names.indexOf(text))
    }
    if (node < 0 || (output >= 0 && slot === undefined))
      throw new InputError('Inputs and outputs stay as they are.')
    if (output >= 0) {
      if (slot === 0) return connect(firstOutputGene + output)
      if (!layout.isScaled || (slot as number) > 2) throw new InputError('It has no such value.')
      scaling[2 * output + (slot as number) - 1] = number()
      return
    }
    const { arity, parameters } = functions[draft.genes[node * stride]]
    if (slot === undefined) {
      if (arity === 0)
        throw new InputError('It has no input to take its place. Change what reads it instead.')
      draft.bypass(node, 0)
      if (!draft.genes.every((allele, gene) => isAllele(alleles[gene], allele)))
        throw new InputError('Its input is too many columns back to take its place.')
    } else if (slot === 0) {
      const { listed } = alleles[node * stride]
      const labels = listed.map((index) => functions[index].label)
      if (!labels.includes(text)) throw new InputError(`It cannot be "${text}".${suggest(text, labels)}`)
      draft.set(node * stride, listed[labels.indexOf(text)])
    } else if (slot <= arity) {
      connect(node * stride + slot)
    } else {
      const held = draft.held[node] ?? parameters.map(({ low, high }) => low + (high - low) / 2)
      if (slot - arity > held.length) throw new InputError('It has no such parameter.')
      draft.held[node] = held.with(slot - arity - 1, number())
    }
  }

  // Functions come first, since they say what slots there are. Nodes are removed last, when what reads them is settled.
  const turnOf = ({ slot }: Change): number => (slot === undefined ? 2 : Math.min(slot, 1))
  for (const one of changes.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    if (one.part >= names.length) throw new InputError(`There is no node ${one.part}.`)
    try {
      change(one)
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${names[one.part]}: ${error.message}`) : error
    }
  }
  const { genes, program, values } = draft.finish()
  return genomeOf(genes, program, [...values.slice(0, program.valueCount), ...scaling])
}

/** These are scored and never stored, so levels back need not hold. */
export function* knockOutNodes(layout: Layout, genome: CgpGenome): Iterable<Knocked<CgpGenome>> {
  for (const {
    node,
    function: { arity, parameters },
  } of stepsOf(layout, genome.program)) {
    if (arity + parameters.length === 0) continue
    const draft = new Draft(layout, genome)
    if (arity > 0) draft.bypass(node, 0)
    else draft.held[node] = parameters.map(() => 0)
    yield {
      part: layout.inputCount + node,
      action: arity > 0 ? 'bypassed' : 'set to 0',
      genome: draft.finish(),
    }
  }
}
