// Pictures for other programs. A PNG is drawn from the SVG, so that the two agree.
import type { Core, EdgeSingular, NodeSingular, Position } from 'cytoscape'
import { escapeXml } from '#shared/views/graphFormats.ts'
import { token } from './theme.ts'

const MARGIN = 16
/** Within what every browser's canvas can hold. */
const [LONGEST_SIDE, MOST_PIXELS] = [32_000, 60e6]
const DASHES: Record<string, string> = { solid: 'none', dashed: '5 3', dotted: '1 2' }

export interface Picture {
  svg: string
  width: number
  height: number
}

export function tag(name: string, attributes: Record<string, string | number>, content = ''): string {
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`)
  return `<${name}${list.join('')}>${content}</${name}>`
}

export function pictureOf(parts: string[], box: { x1: number; y1: number; w: number; h: number }): Picture {
  const [x, y] = [box.x1 - MARGIN, box.y1 - MARGIN]
  const [width, height] = [box.w, box.h].map((size) => Math.ceil(size + 2 * MARGIN))
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `${x} ${y} ${width} ${height}` }
  const content = [tag('rect', { x, y, width, height, fill: token('surface') }), ...parts].join('\n')
  return { svg: tag('svg', root, content), width, height }
}

function labelOf(
  element: NodeSingular | EdgeSingular,
  { x, y }: Position,
  anchor = 'middle',
  which = 'label',
): string {
  const lines = String(element.style(which) ?? '')
    .split('\n')
    .filter(Boolean)
  const size = element.numericStyle('font-size') as number
  const font = { 'font-family': element.style('font-family'), 'font-size': size, 'text-anchor': anchor }
  const halo: Record<string, string | number> = element.isEdge()
    ? { stroke: token('surface'), 'stroke-width': Math.min(5, size / 2), 'paint-order': 'stroke' }
    : {}
  return lines
    .map((line, index) =>
      tag(
        'text',
        {
          x,
          y: y + size * (0.35 + index - (lines.length - 1) / 2),
          fill: element.style('color'),
          ...font,
          ...halo,
        },
        escapeXml(line),
      ),
    )
    .join('')
}

function nodeOf(node: NodeSingular): string {
  const [width, height, middle] = [node.outerWidth(), node.outerHeight(), node.position()]
  const [x, y] = [middle.x - width / 2, middle.y - height / 2]
  const rx = parseFloat(node.style('corner-radius')) || 6
  const box = tag('rect', {
    ...{ x, y, width, height, rx },
    fill: node.style('background-color'),
    'fill-opacity': node.style('background-opacity'),
    stroke: node.style('border-color'),
    'stroke-opacity': node.style('border-opacity'),
    'stroke-width': node.numericStyle('border-width'),
  })
  // Edges that pass behind it must not show through.
  const backing = node.isParent() ? '' : tag('rect', { x, y, width, height, rx, fill: token('surface') })
  if (node.isParent()) return backing + box + labelOf(node, { x: x + 4, y: y - 7 }, 'start')
  const href: string = node.data('picture') ?? 'none'
  if (!node.hasClass('pictured')) return backing + box + labelOf(node, middle)
  const [inset, side] = ['background-position-x', 'background-width'].map((name) =>
    parseFloat(node.style(name)),
  )
  const image =
    href === 'none'
      ? ''
      : tag('image', { x: x + inset, y: middle.y - side / 2, width: side, height: side, href })
  return (
    backing + box + image + labelOf(node, { x: middle.x + node.numericStyle('text-margin-x'), y: middle.y })
  )
}

function edgeOf(edge: EdgeSingular): string {
  const [start, end] = [edge.sourceEndpoint(), edge.targetEndpoint()]
  const controls = edge.controlPoints() ?? []
  const at = ({ x, y }: Position): string => `${x.toFixed(1)} ${y.toFixed(1)}`
  // As Cytoscape draws them: quadratic curves that meet halfway between control points.
  const curves = controls.map((control, index) => {
    const next = controls[index + 1]
    return `Q${at(control)} ${at(next ? { x: (control.x + next.x) / 2, y: (control.y + next.y) / 2 } : end)}`
  })
  const before = controls.at(-1) ?? start
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI
  const [color, width, middle] = [edge.style('line-color'), edge.numericStyle('width'), edge.midpoint()]
  const paint = { opacity: edge.style('line-opacity') }
  const label = {
    x: middle.x + edge.numericStyle('text-margin-x'),
    y: middle.y + edge.numericStyle('text-margin-y'),
  }
  const parts = [
    tag('path', {
      d: `M${at(start)}${curves.join('') || `L${at(end)}`}`,
      fill: 'none',
      stroke: color,
      'stroke-width': width,
      'stroke-dasharray': DASHES[edge.style('line-style')],
      ...paint,
    }),
    edge.style('source-arrow-shape') === 'circle'
      ? tag('circle', { cx: start.x, cy: start.y, r: 3 + width / 2, fill: color, ...paint })
      : '',
    tag('path', {
      d: 'M0 0l-7 3.5v-7z',
      fill: color,
      transform: `translate(${at(end)}) rotate(${angle}) scale(${Math.max(1, width / 3)})`,
      ...paint,
    }),
    labelOf(edge, label),
    labelOf(
      edge,
      { x: end.x, y: end.y + edge.numericStyle('target-text-margin-y') },
      'middle',
      'target-label',
    ),
  ].join('')
  return edge.data('title') ? tag('g', {}, tag('title', {}, escapeXml(edge.data('title'))) + parts) : parts
}

/** The whole graph as it is drawn now, whatever part of it is in view. */
export function graphPicture(graph: Core): Picture {
  const box = graph.elements().boundingBox()
  return pictureOf(
    [
      ...graph.nodes(':parent').map(nodeOf),
      ...graph.edges().map(edgeOf),
      ...graph.nodes(':childless').map(nodeOf),
    ],
    box,
  )
}

/** In base 64, enlarged by `wanted` where that fits. */
export async function pngOf({ svg, width, height }: Picture, wanted = 2): Promise<string> {
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`
  await image.decode()
  const scale = Math.min(
    wanted,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  )
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * scale,
    height: height * scale,
  })
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.toDataURL('image/png').split(',')[1]
}
