import type { Scored } from '#engine/individual.ts'
import type { Ranking } from '#engine/ranking.ts'
import type { Line, Story } from '#shared/subjects/lineage.ts'
import type { Pacer } from '#shared/pacer.ts'
import { relativeOf, thinned, type History } from './history.ts'

const MOST_STOPS = 12
const MOST_STORY_STEPS = 2000

/** Of equals, the first. */
export function fittest<One extends Scored>(candidates: readonly One[], ranking: Ranking): One | undefined {
  return candidates.reduce<One | undefined>(
    (best, one) => (best && ranking.compare(best, one) <= 0 ? best : one),
    undefined,
  )
}

/** From a founder, or from the ancestor `from` if the line passes it, down to `id`. */
export async function mainLineOf(
  history: History,
  ranking: Ranking,
  id: number,
  pacer: Pacer,
  from = 0,
): Promise<Scored[]> {
  const line: Scored[] = []
  for (let step: Scored | undefined = history.entry(id); step;) {
    line.push(step)
    step =
      step.id <= from
        ? undefined
        : fittest(
            step.parents.map((parent) => history.entry(parent)),
            ranking,
          )
    if (pacer.isDue()) await pacer.rest()
  }
  return line.reverse()
}

/** The places of those that beat all before them. In a Pareto problem: that gained on their parent and lost nothing. */
function gainsIn(line: readonly Scored[], ranking: Ranking): number[] {
  let record = line[0]
  return [...line.keys()].filter((place) => {
    const rival = ranking.isPareto ? line[place - 1] : record
    const gains =
      place > 0 && ranking.compare(line[place], rival) < 0 && ranking.mayReplace(line[place], rival)
    if (gains) record = line[place]
    return gains
  })
}

/** A short line whole. Of a long one, its ends and some of its gains, or if it has none, evenly spaced steps. */
export function fold(line: readonly Scored[], ranking: Ranking, most = MOST_STOPS): Line {
  const gains = gainsIn(line, ranking)
  const last = line.length - 1
  const milestones = [...new Set([0, ...gains, last])]
  const places = thinned(line.length <= most || milestones.length <= 2 ? [...line.keys()] : milestones, most)
  return {
    stops: places.map((place, index) => {
      const before = places[index - 1] ?? 0
      return {
        ...relativeOf(line[place]),
        steps: place - before,
        gains: gains.filter((gain) => gain > before && gain <= place).length,
      }
    }),
  }
}

export function storyOf(line: readonly Scored[], ranking: Ranking, most = MOST_STORY_STEPS): Story {
  // With no objectives there are no gains, and every step was a person's choice.
  const places = ranking.signs.length > 0 ? [0, ...gainsIn(line, ranking)] : [...line.keys()]
  const steps = thinned(places, most).map((place) => ({
    ...relativeOf(line[place]),
    from: place > 0 ? relativeOf(line[place - 1]) : undefined,
  }))
  return { steps, total: places.length }
}
