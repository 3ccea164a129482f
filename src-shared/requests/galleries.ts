import { z } from 'zod'
import { MOST_STARS, USUAL_STRAY, type Gallery } from '../subjects/byEye.ts'
import { share } from '../project/schema.ts'
import { generation, id, request, run } from './common.ts'

export const galleryRequests = {
  'gallery.get': request({ run, generation }).gives<Gallery>(),
  /** No stars takes a choice back. */
  'gallery.rate': request({ run, generation, id, stars: z.int().min(0).max(MOST_STARS) }).gives<void>(),
  /** Adds a generation to the run's end. A reroll is bred from what this gallery was, rather than from the choices in it. */
  'gallery.breed': request({
    run,
    generation,
    stray: share.default(USUAL_STRAY),
    isReroll: z.boolean().default(false),
  }).gives<{ generation: number }>(),
}
