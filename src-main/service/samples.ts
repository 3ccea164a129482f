import { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { Random } from '#engine/random.ts'
import { warnIfRare } from '#engine/rareRules.ts'
import { ruleViolation } from '#engine/representations/library/rules.ts'
import type { Problems } from '#shared/problems.ts'

const DRAWS_FOR_EACH_SAMPLE = 200
/** Counted in nodes or genes, so that large individuals do not make this slow. */
const MOST_DRAWN = 100_000

/** A random individual within the project's rules or, failing that, the nearest of many. */
export function drawIndividual({ representation, goals, ranking }: Plan, random: Random): Individual {
  let nearest: Individual | undefined
  for (let draws = 1, drawn = 0; ; draws++) {
    const individual = new Individual(representation.create(random), 'random', [])
    if (goals.screen(individual)) return individual
    if (!nearest || ranking.compare(individual, nearest) < 0) nearest = individual
    drawn += representation.size(individual.genome)
    if (draws === DRAWS_FOR_EACH_SAMPLE || drawn > MOST_DRAWN) return nearest
  }
}

export function drawSamples(
  plan: Plan,
  count: number,
  seed: number,
): { text: string; brokenRules: string[] }[] {
  const random = new Random(seed)
  return Array.from({ length: count }, () => {
    const individual = drawIndividual(plan, random)
    return {
      text: plan.representation.print(individual.genome),
      brokenRules: plan.goals.brokenRules(individual),
    }
  })
}

const plainDraws = new WeakMap<Plan, Individual[]>()

/** Always the same random individuals, with no regard to the project's rules. */
export function drawPlainly(plan: Plan): Individual[] {
  const known = plainDraws.get(plan)
  if (known) return known
  const [random, drawn] = [new Random(0), [] as Individual[]]
  // Mending draws to fit a library's rules can be slow, and a check must not be.
  const deadline = performance.now() + 500
  for (
    let size = 0;
    drawn.length < DRAWS_FOR_EACH_SAMPLE && size < MOST_DRAWN && performance.now() < deadline;
  ) {
    drawn.push(new Individual(plan.representation.create(random), 'random', []))
    size += plan.representation.size(drawn[drawn.length - 1].genome)
  }
  plainDraws.set(plan, drawn)
  return drawn
}

/** Some mistakes only show when individuals are drawn. */
export function checkBySampling(plan: Plan, problems: Problems): void {
  plan.representation.checkBySampling?.(new Random(0), problems)
  const drawn = problems.attempt(['representation'], () => drawPlainly(plan)) ?? []
  for (const rule of plan.goals.earlyRules) {
    const met = drawn.filter((individual) => ruleViolation(rule, individual) === 0).length
    warnIfRare(rule.path, met, drawn.length, 'A run will have to search for designs that do.', problems)
  }
}
