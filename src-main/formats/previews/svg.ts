import { z } from 'zod'
import { definePreview } from './definition.ts'
import { compileMarkup, languageIn, templateSchema } from './template.ts'

export const svg = definePreview({
  name: 'svg',
  summary: 'An SVG drawing: the printed text, or a template.',
  settings: z.object({ template: templateSchema }),
  isCheckedBySample: true,
  prepare({ template }, plan, problems) {
    const markupOf = compileMarkup(template, plan, problems)
    const language = languageIn(template)
    return (
      markupOf &&
      ((individual) => ({ kind: 'image', type: 'image/svg+xml', data: markupOf(individual), language }))
    )
  },
})
