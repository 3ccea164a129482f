import type { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { tokenize } from '#shared/formula/tokens.ts'

export interface Route {
  stops: { label: string; x: number; y: number }[]
  isClosed: boolean
}

/** Nothing for an individual whose list is no route through the places. */
export type RouteReader = (individual: Individual) => Route | undefined

/** The first `tour(GENE, PLACES)` or `path(GENE, PLACES)` of any objective, if the places have coordinates. */
export function findRoute({ project, goals }: Plan): RouteReader | undefined {
  const words = project.objectives.flatMap(({ formula = '' }) => tokenize(formula).map(({ value }) => value))
  for (let at = 0; at < words.length; at++) {
    const [journey, open, gene, comma, constant] = words.slice(at, at + 5)
    if (!['tour', 'path'].includes(journey) || open !== '(' || comma !== ',') continue
    const places = project.constants[constant]
    if (typeof places !== 'object' || Array.isArray(places) || !places.points) continue
    const { points, metric } = places
    if (goals.variables.get(gene)?.length === undefined) continue
    const listOf = (name: string, individual: Individual): (number | string)[] => {
      const { read, start = 0, length } = goals.variables.get(name) ?? {}
      if (!read || length === undefined) return []
      return Array.from(read(individual) as number[]).slice(
        start,
        length === 'varies' ? undefined : start + length,
      )
    }
    // Latitude comes first, and a degree of longitude shrinks with it.
    const isGlobe = metric === 'GEO' || metric === 'great-circle'
    const narrowing = Math.cos(
      (points.reduce((total, [latitude]) => total + latitude, 0) / points.length / 180) * Math.PI,
    )
    return (individual) => {
      const order = listOf(gene, individual) as number[]
      const labels = listOf(gene.replace(/\.index$/, ''), individual)
      if (order.length === 0 || order.some((place) => !points[place])) return undefined
      const stops = order.map((place, step) => {
        const [first, second] = points[place]
        const label = String(labels[step] ?? place)
        return isGlobe ? { label, x: second * narrowing, y: first } : { label, x: first, y: second }
      })
      return { stops, isClosed: journey === 'tour' }
    }
  }
  return undefined
}
