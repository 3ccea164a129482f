import type { Dataset } from '#shared/dataset.ts'
import { imageChoiceSchema, rasterOf } from '#shared/targetImage.ts'
import { defineJudge } from '../definition.ts'
import { ImageJudge } from './judge.ts'

export const image = defineJudge({
  name: 'image',
  summary: 'Compares a picture with a PNG or JPEG, pixel by pixel.',
  settings: imageChoiceSchema,
  image: (settings) => settings,
  prepare: (_, dataset) => new ImageJudge(rasterOf(dataset as Dataset)),
})
