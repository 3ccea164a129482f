// What a script is handed. Its types are in hosts/api/script.d.ts.
import { Random } from '#engine/random.ts'
import type { Sent, Setup } from './protocol.ts'

export type Extras = (sent: Sent) => object

export async function candidateMaker({ representation, computes }: Setup): Promise<(sent: Sent) => object> {
  let extras: Extras | undefined
  if (representation.kind === 'genes') extras = ({ text }) => ({ values: JSON.parse(text) })
  // Only these need the engine, which takes a while to load.
  else if (computes) extras = (await import('./functions.ts')).functionsOf(representation)
  return (sent) => ({
    text: sent.text,
    seed: sent.seed,
    random: new Random(sent.seed),
    ...extras?.(sent),
  })
}
