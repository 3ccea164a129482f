import { z } from 'zod'
import { isOnlooker, type Model } from '#engine/model.ts'
import { InputError } from '#shared/problems.ts'
import { pictureOfRaster } from '../images/png.ts'
import { definePreview } from './definition.ts'

export const painting = definePreview({
  name: 'painting',
  summary: 'The picture that pixels or shapes are, or that a function paints for the image evaluator.',
  settings: z.object({}),
  prepare(_, { representation: { canvas, model }, judge }) {
    const { svg } = canvas ?? {}
    if (svg) return ({ genome }) => ({ kind: 'image', type: 'image/svg+xml', data: svg(genome) })
    if (canvas) return ({ genome }) => pictureOfRaster(canvas.paint(genome))
    if (!isOnlooker(judge))
      throw new InputError(
        'This project\'s designs are no "pixels" or "shapes", and its evaluator is no "image".',
      )
    return ({ genome }) => pictureOfRaster(judge.paint(model?.(genome) as Model))
  },
})
