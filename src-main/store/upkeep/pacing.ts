import type { Pacer } from '#shared/pacer.ts'
import type { Database } from '../database.ts'

/** After a step of work that may itself have been long. */
export async function giveWay(pacer: Pacer): Promise<void> {
  if (pacer.isDue(Infinity)) await pacer.rest()
}

export async function reclaimSpace(database: Database, pacer: Pacer): Promise<void> {
  while (database.reclaim()) await giveWay(pacer)
}
