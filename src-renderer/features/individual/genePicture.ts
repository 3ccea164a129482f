import { pictureOf, tag, type Picture } from '#renderer/ui/pictures.ts'
import { token } from '#renderer/ui/theme.ts'
import type { ViewGene } from '#shared/views/genomeView.ts'
import { escapeXml } from '#shared/views/graphFormats.ts'
import { counted } from '#shared/numbers.ts'
import { baselineOf } from './bars.ts'
import type { Marks } from './marks.ts'

const [WIDTH, ROW, BARS] = [720, 96, 60]
const MOST_WRITTEN = 8

/** Each gene as bars against its range. */
export function genePicture(genes: readonly ViewGene[], marks?: Marks): Picture {
  const parts = genes.flatMap((gene, part) => {
    const { name, range, values, shares } = gene
    const baseline = baselineOf(gene)
    const [top, width] = [part * ROW + 20, WIDTH / values.length]
    const caption = values.length > MOST_WRITTEN ? counted(values.length, 'value') : values.join(' ')
    const heading = `${name}: ${caption}${range ? ` (${range.join(' to ')})` : ''}`
    return [
      tag(
        'text',
        { y: top - 7, fill: token('text'), 'font-family': 'sans-serif', 'font-size': 13 },
        escapeXml(heading),
      ),
      tag('rect', { y: top, width: WIDTH, height: BARS, fill: token('sunken') }),
      ...shares.map((share, slot) => {
        const mark = marks?.parts[part][slot]
        const height = Math.max(1, Math.abs(share - baseline) * BARS)
        const foot = top + BARS * (1 - Math.min(share, baseline))
        const box: Record<string, number> =
          values.length === 1
            ? { y: top, width: Math.max(1, share * WIDTH), height: BARS }
            : { x: (slot + 0.1) * width, y: foot - height, width: 0.8 * width, height }
        return tag('rect', {
          ...box,
          fill: token(mark?.color ?? (marks ? 'border-strong' : 'series-1')),
          opacity: mark?.strength ?? 1,
        })
      }),
    ]
  })
  return pictureOf(parts, { x1: 0, y1: 0, w: WIDTH, h: genes.length * ROW })
}
