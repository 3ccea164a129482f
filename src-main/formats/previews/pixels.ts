import { z } from 'zod'
import type { ViewGene } from '#shared/views/genomeView.ts'
import { counted } from '#shared/numbers.ts'
import { InputError, likelyNameFix, suggest } from '#shared/problems.ts'
import { pictureOfRaster } from '../images/png.ts'
import { definePreview } from './definition.ts'

const GREYS = ['#000000', '#ffffff']

const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))

/** The width that is nearest to a square and leaves no row short. */
function squarest(count: number): number {
  let width = Math.ceil(Math.sqrt(count))
  while (count % width !== 0) width++
  return width
}

function paint(shares: readonly number[], colours: readonly number[][]): Uint8Array {
  const pixels = new Uint8Array(3 * shares.length)
  shares.forEach((share, pixel) => {
    const place = share * (colours.length - 1)
    const [low, high] = [colours[Math.floor(place)], colours[Math.ceil(place)]]
    for (let channel = 0; channel < 3; channel++)
      pixels[3 * pixel + channel] = Math.round(low[channel] + (place % 1) * (high[channel] - low[channel]))
  })
  return pixels
}

export const pixels = definePreview({
  name: 'pixels',
  summary:
    "A gene's values as pixels, row by row: in greys, in a palette's colours, or as red, green and blue.",
  settings: z.object({
    gene: z.string().min(1).optional().describe('Left out, the first that is a list.'),
    width: z.int().min(1).optional().describe('Pixels in a row. Left out, as near to a square as can be.'),
    palette: z
      .array(z.string().regex(/^#[\da-fA-F]{6}$/, 'A colour is written as #rrggbb.'))
      .min(2)
      .optional()
      .meta({
        description:
          'Colours as #rrggbb, spread from the lowest value to the highest. Left out, black to white.',
        widget: 'lines',
      }),
    rgb: z.boolean().default(false).meta({ title: 'RGB', description: 'Each three values are one pixel.' }),
  }),
  prepare({ gene: wanted, width: written, palette, rgb }, { representation }, problems) {
    const { variables, space, canvas } = representation
    const lengthOf = (name: string): unknown =>
      (variables.get(`${name}.index`) ?? variables.get(name))?.length
    const lists = [...variables.keys()].filter(
      (name) => (space ?? canvas) && !name.endsWith('.index') && typeof lengthOf(name) === 'number',
    )
    if (lists.length === 0)
      throw new InputError('Pixels need a gene that is a list, and this project has none.')
    const refuse = (field: string, message: string): undefined =>
      void problems.error(['preview', field], message, field === 'gene' ? fixes : undefined)
    const gene = wanted ?? lists[0]
    const fixes = likelyNameFix(['preview', 'gene'], gene, lists)
    if (!lists.includes(gene))
      return refuse('gene', `"${gene}" is no gene that is a list.${suggest(gene, lists)}`)
    const values = lengthOf(gene) as number
    if (rgb && palette) return refuse('palette', 'Choose either "rgb" or a palette.')
    if (rgb && values % 3 !== 0)
      return refuse('rgb', `"${gene}" has ${counted(values, 'value')}, which make no whole threes.`)
    const count = rgb ? values / 3 : values
    const width = written ?? squarest(count)
    if (count % width !== 0)
      return refuse(
        'width',
        `${counted(count, 'pixel')} do not fill rows of ${width}. ${squarest(count)} would do.`,
      )
    const colours = (palette ?? GREYS).map(channelsOf)
    return ({ genome }) => {
      const { shares } = representation.view(genome).genes?.find(({ name }) => name === gene) as ViewGene
      // The values of a permutation are on no scale.
      const most = shares.reduce((highest, share) => Math.max(highest, share), 1)
      const scaled = shares.map((share) => share / most || 0)
      const painted = rgb
        ? Uint8Array.from(scaled, (share) => Math.round(255 * share))
        : paint(scaled, colours)
      return pictureOfRaster({ width, height: count / width, pixels: painted })
    }
  },
})
