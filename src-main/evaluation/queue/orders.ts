import type { Plan } from '#engine/plan.ts'
import { genomeBytes } from '#engine/representations/definition.ts'
import type { Job } from '../definition.ts'
import { codeFor } from '../scorer.ts'
import type { Order } from './protocol.ts'

/** The job as this computer's own project prints it; nothing unless the bytes are one of its genomes. */
export function jobOf(plan: Plan, { genome: encoded, seed, id, generation }: Order): Job | undefined {
  const { representation } = plan
  const bytes = Buffer.from(encoded, 'base64')
  try {
    const genome = representation.decode(Uint8Array.from(bytes))
    if (representation.admits?.(genome) === false || !bytes.equals(genomeBytes(representation, genome)))
      return undefined
    return { genome, text: codeFor(plan, genome) ?? representation.print(genome), seed, id, generation }
  } catch {
    return undefined
  }
}
