import { z } from 'zod'
import type { ImagePicture } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import { markup } from '../report/markup.ts'
import { definePreview } from './definition.ts'
import { diagram, INK, tenths } from './diagram.ts'
import { findRoute, type Route } from './route.ts'

const SIZE = 1000
const MOST_LABELS = 30

function mapOf({ stops, isClosed }: Route): ImagePicture {
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    stops.reduce(
      ([low, high], stop) => [Math.min(low, stop[axis]), Math.max(high, stop[axis])],
      [Infinity, -Infinity],
    ),
  )
  const scale = SIZE / (Math.max(across[1] - across[0], up[1] - up[0]) || 1)
  const isLabelled = stops.length <= MOST_LABELS
  const margin = isLabelled ? 80 : 30
  const spots = stops.map(({ x, y }) => [scale * (x - across[0]), scale * (up[1] - y)].map(tenths))
  const dot = tenths(Math.min(20, 130 / Math.sqrt(stops.length)))
  const [width, height] = [across, up].map(([low, high]) => tenths(scale * (high - low) + 2 * margin))
  return diagram(`${-margin} ${-margin} ${width} ${height}`, `A route through ${stops.length} places`, [
    markup`<path d="M${spots.join('L')}${isClosed && 'z'}" fill="none" stroke="${INK.line}" stroke-width="${dot / 3}" stroke-linejoin="round"/>`,
    markup`<path d="${spots.map((spot) => `M${spot}h0`)}" stroke="${INK.text}" stroke-width="${dot}" stroke-linecap="round"/>`,
    markup`<circle cx="${spots[0][0]}" cy="${spots[0][1]}" r="${0.7 * dot}" fill="${INK.mark}"/>`,
    isLabelled &&
      spots.map(
        ([x, y], step) => markup`<text x="${x}" y="${y - 22}" font-size="30">${stops[step].label}</text>`,
      ),
  ])
}

export const tour = definePreview({
  name: 'tour',
  summary: 'A map of the route that an objective measures with tour() or path().',
  settings: z.object({}),
  prepare(_, plan) {
    const routeOf = findRoute(plan)
    if (!routeOf)
      throw new InputError(
        'No objective has a tour(GENE, PLACES) or a path(GENE, PLACES) whose places have "points".',
      )
    return (individual) => {
      const route = routeOf(individual)
      if (!route) throw new InputError('Its list is no route through the places.')
      return mapOf(route)
    }
  },
})
