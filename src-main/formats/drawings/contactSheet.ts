import { imageTag, type Drawing, type Picture } from '#shared/subjects/pictures.ts'
import { Markup, markup } from '../report/markup.ts'
import { shortened } from '../report/plot.ts'
import { documentOf, linesOf, textBlock } from './design.ts'

export const TILE = 180
const [GAP, MARGIN, HEADING, CAPTION] = [14, 28, 62, 38]
const LEAST_COLUMNS = 4
const WIDEST_PNG = 4000

export interface Sheet {
  title: string
  subtitle: string
  tiles: { picture: Picture; name: string; caption: string }[]
}

function contentOf(picture: Picture): Markup {
  if (picture.kind === 'image')
    return new Markup(imageTag(picture, 4, 4, { width: TILE - 8, height: TILE - 8 }))
  return textBlock(linesOf(picture.kind === 'text' ? picture.text : picture.reason, 30, 13), 7, 7, 9)
}

/** Each picture is an image of its own, so that their styles and ids cannot mix. */
export function contactSheet({ title, subtitle, tiles }: Sheet): Drawing {
  const columns = Math.max(LEAST_COLUMNS, Math.ceil(Math.sqrt(1.5 * tiles.length)))
  const [across, down] = [TILE + GAP, TILE + CAPTION + GAP]
  const width = 2 * MARGIN + columns * across - GAP
  const height = 2 * MARGIN + HEADING + Math.ceil(tiles.length / columns) * down - GAP
  const cells = tiles.map(({ picture, name, caption }, index) => {
    const [x, y] = [
      MARGIN + (index % columns) * across,
      MARGIN + HEADING + Math.floor(index / columns) * down,
    ]
    return markup`<g transform="translate(${x} ${y})"><rect width="${TILE}" height="${TILE}" rx="4" fill="none" stroke="#dde1dc"/>${contentOf(picture)}
<text y="${TILE + 17}" fill="#1b2320">${name}</text><text y="${TILE + 33}">${shortened(caption, 30)}</text></g>\n`
  })
  const svg = documentOf(
    { width, height },
    markup`<rect width="100%" height="100%" fill="#fff"/>
<g font-family="sans-serif" font-size="11.5" fill="#56625c">
<text x="${MARGIN}" y="${MARGIN + 18}" font-size="20" fill="#1b2320">${shortened(title, Math.floor(width / 12))}</text>
<text x="${MARGIN}" y="${MARGIN + 40}" font-size="13">${subtitle}</text>
${cells}</g>`,
  )
  const scale = Math.min(2, WIDEST_PNG / width)
  return { svg, width: Math.round(width * scale), height: Math.round(height * scale) }
}
