import type { Handlers } from '#shared/contract.ts'
import type { Database } from '#store/database.ts'
import { breed, galleryOf, rate } from '../running/galleries.ts'
import type { RunManager } from '../running/runManager.ts'
import type { OpenRun } from '../savedRuns/savedRun.ts'

export function galleryHandlers(database: Database, open: OpenRun, manager: RunManager) {
  return {
    'gallery.get': ({ run, generation }) => database.read(() => galleryOf(database, open(run), generation)),
    'gallery.rate': ({ run, generation, ...rating }) => rate(database, open(run), generation, rating),
    'gallery.breed': async ({ run, ...order }) => ({
      generation: await breed(database, manager, open(run), order),
    }),
  } satisfies Partial<Handlers>
}
