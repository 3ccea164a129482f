// Making the crowded worth less, so that a population spreads over several good regions.
import { z } from 'zod'
import { DISTANCES, distanceOf } from '../diversity.ts'
import type { Individual } from '../individual.ts'
import type { SearchContext } from './definition.ts'

export const nichingSchema = z.object({
  cloneScaling: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe(
      'With removeClones off: each further copy of a design has its fitness multiplied by this again.',
    ),
  sharing: z
    .strictObject({
      distance: z
        .enum(DISTANCES)
        .default('hamming')
        .describe('How the distance between two designs is counted.'),
      radius: z
        .number()
        .min(0)
        .default(0)
        .describe('Designs closer than this share their fitness. 0 is no sharing.'),
    })
    .optional()
    .describe('Fitness sharing.'),
})
export type Niching = z.output<typeof nichingSchema>

export const isNiching = ({ cloneScaling = 1, sharing }: Niching): boolean =>
  cloneScaling < 1 || (sharing?.radius ?? 0) > 0

/** Fitness that can be scaled down: a score itself, the inverse of a cost, and with mixed signs the lead over the worst. */
function worthsOf(members: readonly Individual[], signs: readonly number[]): number[][] {
  const columns = signs.map((sign, objective) => {
    const values = members.map(({ fitness }) => -sign * fitness[objective])
    const finite = values.filter(Number.isFinite)
    const [least, most] = [Math.min, Math.max].map((pick) =>
      finite.reduce((a, b) => pick(a, b), finite[0] ?? 0),
    )
    const worthOf = (value: number): number =>
      least >= 0 ? value : most <= 0 ? 1 / Math.abs(value) : value - least + (most - least) / 100
    return values.map((value) => Math.min(Number.MAX_VALUE, Math.max(0, worthOf(value))))
  })
  return members.map((_, member) => columns.map((column) => column[member]))
}

/**
 * The first `count` of `ranked` by scaled fitness. They are taken one at a time, and each is crowded only by those taken
 * before it: so the best of a niche keeps its full worth, and no niche is dropped whole for being popular.
 */
export function byScaledFitness(
  { cloneScaling = 1, sharing }: Niching,
  { representation, ranking, identity }: SearchContext,
  ranked: readonly Individual[],
  count: number,
): Individual[] {
  const sound = ranked.filter(({ isSound }) => isSound)
  const worths = worthsOf(sound, ranking.signs)
  const waiting = sound.map((member, place) => ({
    member,
    design: identity(member),
    worth: worths[place],
    crowd: 1,
    scale: 1,
  }))
  type Entry = (typeof waiting)[number]
  const isAbove = (one: Entry, other: Entry): boolean => {
    for (let objective = 0; objective < one.worth.length; objective++) {
      const lead =
        (one.worth[objective] * one.scale) / one.crowd - (other.worth[objective] * other.scale) / other.crowd
      if (lead !== 0) return lead > 0
    }
    return false
  }
  const taken: Individual[] = []
  while (taken.length < count && waiting.length > 0) {
    let best = 0
    for (let place = 1; place < waiting.length; place++)
      if (isAbove(waiting[place], waiting[best])) best = place
    const [{ member, design }] = waiting.splice(best, 1)
    taken.push(member)
    for (const other of waiting) {
      if (other.design === design) other.scale *= cloneScaling
      if (sharing?.radius)
        other.crowd += Math.max(
          0,
          1 -
            distanceOf(representation, sharing.distance, member, other.member, sharing.radius) /
              sharing.radius,
        )
    }
  }
  return taken.concat(ranked.filter(({ isSound }) => !isSound)).slice(0, count)
}
