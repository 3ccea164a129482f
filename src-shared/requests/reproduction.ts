import type { ImagePicture, Picture } from '../subjects/pictures.ts'
import type { Size } from '../raster.ts'
import type { Fitness } from '../subjects/runs.ts'
import { imageChoiceSchema, mediumSchema } from '../targetImage.ts'
import { file, generation, request, run } from './common.ts'

export const reproductionRequests = {
  /** As a run would see it. With a `project`, the image's path is relative to that file's folder. */
  'image.preview': request({ ...imageChoiceSchema.shape, project: file.optional() }).gives<
    Size & { picture: ImagePicture }
  >(),
  /** Writes a project beside the image, under a free name, and gives its file. */
  'image.import': request({ ...imageChoiceSchema.shape, medium: mediumSchema }).gives<string>(),
  'run.target': request({ run }).gives<ImagePicture>(),
  /** The best up to a generation, and where it is still wrong. */
  'run.likeness': request({ run, generation }).gives<{
    id: number
    fitness: Fitness
    picture: Picture
    difference: ImagePicture
  }>(),
}
