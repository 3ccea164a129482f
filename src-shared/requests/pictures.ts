import { z } from 'zod'
import { changeSchema, type Relative } from '../subjects/lineage.ts'
import { PICTURES_AT_ONCE, type Drawing, type Picture } from '../subjects/pictures.ts'
import type { Page } from '../subjects/runs.ts'
import { generation, id, page, request, run } from './common.ts'

const subject = z.discriminatedUnion('of', [
  z.strictObject({ of: z.enum(['design', 'lineage']), id }),
  z.strictObject({ of: z.literal('generation'), generation }),
])

export const pictureRequests = {
  'pictures.get': request({ run, ids: z.array(id).max(PICTURES_AT_ONCE) }).gives<Picture[]>(),
  'pictures.changed': request({ run, id, changes: z.array(changeSchema) }).gives<Picture>(),
  'pictures.drawing': request({ run, subject }).gives<Drawing>(),
  /** A generation's members, without their genomes. `sort` is as for `population.page`. */
  'gallery.page': request({ run, generation, sort: z.string(), descending: z.boolean(), ...page }).gives<
    Page<Relative>
  >(),
}
