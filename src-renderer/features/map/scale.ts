import type { Elite } from '#shared/subjects/map.ts'
import { colorAt } from '../dashboard/heatMap.ts'

/** The worst few share the darkest colour, or one dreadful cell would make all the others look alike. */
const SHARE_CLIPPED = 0.05

export interface Scale {
  worst: number
  best: number
  isClipped: boolean
  colorOf(elite: Elite): string
}

export const rampAt = (share: number): string => `rgb(${colorAt(share).map(Math.round)})`

/** For elites that come best first. The brightest is the best, on the first objective. */
export function scaleOf(elites: readonly Elite[]): Scale {
  const values = elites.map(({ fitness }) => fitness[0]).filter(Number.isFinite)
  const [best, worst] = [values[0], values[values.length - 1 - Math.floor(SHARE_CLIPPED * values.length)]]
  return {
    ...{ worst, best, isClipped: worst !== values.at(-1) },
    colorOf: ({ fitness: [value] }) =>
      rampAt(value === best ? 1 : Math.max(0, Math.min(1, (value - worst) / (best - worst) || 0))),
  }
}
