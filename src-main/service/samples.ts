import { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { Random } from '#engine/random.ts'
import type { Problems } from '#shared/problems.ts'
import type { Sample } from '#shared/projects.ts'

const DRAWS_FOR_EACH_SAMPLE = 200
/** Counted in nodes or genes, so that large individuals do not make this slow. */
const MOST_DRAWN = 100_000

/** A random individual within the project's rules or, failing that, the nearest of many. */
function draw({ representation, goals, ranking }: Plan, random: Random): Individual {
  let nearest: Individual | undefined
  for (let draws = 1, drawn = 0; ; draws++) {
    const individual = new Individual(representation.create(random), 'random', [])
    if (goals.screen(individual)) return individual
    if (!nearest || ranking.compare(individual, nearest) < 0) nearest = individual
    drawn += representation.size(individual.genome)
    if (draws === DRAWS_FOR_EACH_SAMPLE || drawn > MOST_DRAWN) return nearest
  }
}

export function drawSamples(plan: Plan, count: number, seed: number): Sample[] {
  const random = new Random(seed)
  return Array.from({ length: count }, () => {
    const individual = draw(plan, random)
    return {
      text: plan.representation.print(individual.genome),
      size: plan.representation.size(individual.genome),
      brokenRules: plan.goals.brokenRules(individual),
    }
  })
}

/** Some mistakes only show when individuals are drawn. */
export function checkBySampling(plan: Plan, problems: Problems): void {
  const [sample] = problems.attempt(['representation'], () => drawSamples(plan, 1, 0)) ?? []
  for (const rule of sample?.brokenRules ?? []) {
    const message =
      'No random individual met all the rules, and the nearest breaks this one. A run will have to search for one.'
    problems.warn(['rules', plan.project.rules.indexOf(rule)], message)
  }
}
