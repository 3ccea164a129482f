// Species as stacked bands, from the gauges of a run's generations.
import type { GenerationPoint } from '#shared/subjects/runs.ts'

export interface Census {
  generation: number
  /** One for each island. */
  thresholds: number[]
  /** The oldest first. */
  species: { id: number; name: string; size: number }[]
}

/** One species, from the generation before it was first seen to the one after it was last. */
export interface Band {
  id: number
  edges: { generation: number; low: number; high: number }[]
}

export function censusesOf(points: readonly Pick<GenerationPoint, 'generation' | 'gauges'>[]): Census[] {
  return points.flatMap(({ generation, gauges = {} }) => {
    const species = Object.entries(gauges)
      .filter(([gauge]) => gauge.startsWith('species '))
      .map(([gauge, size]) => ({
        id: Number(gauge.split(' ')[1]),
        name: gauge.slice('species '.length),
        size,
      }))
      .sort((one, other) => one.id - other.id)
    const thresholds = Object.keys(gauges)
      .filter((gauge) => gauge.startsWith('threshold'))
      .map((gauge) => gauges[gauge])
    return species.length > 0 ? [{ generation, thresholds, species }] : []
  })
}

/** Between any two generations the bands fill the stack exactly: one that is absent from either has no height there. */
export function bandsOf(censuses: readonly Census[]): Band[] {
  const bands: Band[] = []
  const open = new Map<number, Band>()
  censuses.forEach(({ generation, species }, place) => {
    const sizes = new Map(species.map(({ id, size }) => [id, size]))
    const coming = new Set(censuses[place + 1]?.species.map(({ id }) => id))
    let low = 0
    for (const id of [...new Set([...open.keys(), ...sizes.keys(), ...coming])].sort((a, b) => a - b)) {
      const band = open.get(id) ?? { id, edges: [] }
      if (!open.has(id)) bands.push(band)
      band.edges.push({ generation, low, high: (low += sizes.get(id) ?? 0) })
      if (sizes.has(id) || coming.has(id)) open.set(id, band)
      else open.delete(id)
    }
  })
  return bands
}
