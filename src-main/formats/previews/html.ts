import { z } from 'zod'
import { definePreview } from './definition.ts'
import { safeHtml } from './safeMarkup.ts'
import { compileMarkup, languageIn, templateSchema } from './template.ts'

const side = z.int().min(16).max(4096)

export const html = definePreview({
  name: 'html',
  summary: 'A web page that runs no script and loads nothing: the printed text, or a template.',
  settings: z.object({
    template: templateSchema,
    width: side.default(480).describe('Of the page, in pixels.'),
    height: side.default(360).describe('What lies below is cut off.'),
  }),
  isCheckedBySample: true,
  prepare({ template, width, height }, plan, problems) {
    const markupOf = compileMarkup(template, plan, problems)
    if (!markupOf) return undefined
    const size = `width="${width}" height="${height}"`
    return (individual) => {
      const page = safeHtml(markupOf(individual))
      const body = /<body[ >]/.test(page) ? page : `<body>${page}</body>`
      return {
        kind: 'image',
        type: 'image/svg+xml',
        data: `<svg ${size}><rect ${size} fill="#fff"/><foreignObject ${size}>${body}</foreignObject></svg>`,
        language: languageIn(template),
      }
    }
  },
})
