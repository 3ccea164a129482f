import { ByteWriter } from '#engine/bytes.ts'
import { toJson } from '#shared/json.ts'
import type { Block } from './block.ts'
import { indexIn, writeMeasures, type BlockRow, type Failure } from './blockBuilder.ts'

export interface Part {
  /** Where it ends, if before the block does, and the history's digest there. */
  end?: { generation: number; digest: string }
  /** Asked of members born in earlier blocks too. The parents of any that stays must stay. */
  stays?(id: number): boolean
}

/** A block with fewer generations, or fewer individuals. */
export function partOf(block: Block, { end, stays = () => true }: Part): BlockRow {
  const { first_id, first_generation } = block.row
  const last_generation = end?.generation ?? block.row.last_generation
  const last_id = block.lastIdOf(last_generation)
  const [generations, operators, parents, scores, measures, lengths, genomes] = Array.from(
    { length: 7 },
    () => new ByteWriter(),
  )
  const [operatorNames, measureNames] = [new Map<string, number>(), new Map<string, number>()]
  const failures: Failure[] = []
  const kept = new Uint8Array(Math.ceil((last_id - first_id + 1) / 8))
  let count = 0

  for (let generation = first_generation; generation <= last_generation; generation++) {
    const lastId = block.lastIdOf(generation)
    const members = block.members(generation).filter(stays)
    generations.varint(lastId - block.lastIdOf(generation - 1))
    generations.varint(members.length)
    for (const member of members) generations.varint(lastId - member)

    for (const id of block.bornIn(generation).filter(stays)) {
      const [{ operator, failure }, raw, genome] = [block.entry(id), block.rawOf(id), block.genome(id)]
      const measured = block.measuresOf(id)
      kept[(id - first_id) >> 3] |= 1 << ((id - first_id) & 7)
      operators.varint(indexIn(operatorNames, operator))
      parents.bytes(raw.parents)
      scores.bytes(raw.scores)
      if (failure !== undefined) failures.push([id, failure])
      if (measured) writeMeasures(measures, measureNames, count, measured)
      lengths.varint(2 * genome.bytes.length + Number(genome.isDifference))
      genomes.bytes(genome.bytes)
      count++
    }
  }
  return {
    ...{ first_id, last_id, first_generation, last_generation },
    digest: end?.digest ?? block.row.digest,
    kept: count > last_id - first_id ? null : kept,
    operator_names: toJson([...operatorNames.keys()]),
    generations: generations.written(),
    operators: operators.written(),
    parents: parents.written(),
    scores: scores.written(),
    failures: toJson(failures),
    measure_names: toJson([...measureNames.keys()]),
    measures: measures.written(),
    genome_lengths: lengths.written(),
    genomes: genomes.written(),
  }
}
