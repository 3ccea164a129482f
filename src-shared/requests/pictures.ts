import { z } from 'zod'
import { PICTURES_AT_ONCE, type Picture } from '../pictures.ts'
import { id, request, run } from './common.ts'

export const pictureRequests = {
  'pictures.get': request({ run, ids: z.array(id).max(PICTURES_AT_ONCE) }).gives<Picture[]>(),
}
