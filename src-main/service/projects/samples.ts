import { setImmediate as breathe } from 'node:timers/promises'
import { Individual } from '#engine/individual.ts'
import type { Plan } from '#engine/plan.ts'
import { checkPopulationBytes } from '#engine/populationSize.ts'
import { Random } from '#engine/random.ts'
import { warnIfRare } from '#engine/rareRules.ts'
import { ruleViolation } from '#engine/representations/library/rules.ts'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { InputError, Problems } from '#shared/problems.ts'

const DRAWS_FOR_EACH_SAMPLE = 200
/** Counted in nodes or genes, so that large individuals do not make this slow. */
const MOST_DRAWN = 100_000
const DRAWS_WEIGHED = 20
const MOST_MILLISECONDS = 500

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
  let length = 0
  return Array.from({ length: count }, (_, index) => {
    const individual = drawIndividual(plan, random)
    const text = plan.representation.print(individual.genome)
    length += text.length
    // Long before the limit itself is reached, the mean so far tells that it will be.
    const isTelling = length > LIMITS.sampledLength / 100 && index >= 2
    if ((isTelling ? (length * count) / (index + 1) : length) > LIMITS.sampledLength)
      throw new InputError(
        `${formatCount(count)} samples would have more than ${formatCount(LIMITS.sampledLength)} characters. Ask for fewer.`,
      )
    return { text, brokenRules: plan.goals.brokenRules(individual) }
  })
}

/** Always the same random individuals, with no regard to the project's rules. They can be drawn a few at a time. */
class PlainDraws {
  readonly drawn: Individual[] = []
  private readonly random = new Random(0)
  private size = 0
  private spent = 0

  /** False once there are enough. Mending draws to fit a library's rules can be slow, so time counts too. */
  drawOne({ representation }: Plan): boolean {
    if (
      this.drawn.length >= DRAWS_FOR_EACH_SAMPLE ||
      this.size >= MOST_DRAWN ||
      this.spent >= MOST_MILLISECONDS
    )
      return false
    const startedAt = performance.now()
    const genome = representation.create(this.random)
    this.drawn.push(new Individual(genome, 'random', []))
    this.size += representation.size(genome)
    this.spent += performance.now() - startedAt
    return true
  }
}

const plainDraws = new WeakMap<Plan, PlainDraws>()
const drawsOf = (plan: Plan): PlainDraws =>
  plainDraws.get(plan) ?? (plainDraws.set(plan, new PlainDraws()).get(plan) as PlainDraws)

/** Lets other requests through between draws. Gives what it has if the library can make no more. */
export async function drawPlainly(plan: Plan): Promise<Individual[]> {
  const draws = drawsOf(plan)
  while (new Problems().attempt([], () => draws.drawOne(plan))) await breathe()
  return draws.drawn
}

/** Whether a population of random individuals would fit in the memory, and one of them can be printed. */
export function checkRoom(plan: Plan, problems: Problems): void {
  const { representation, search } = plan
  const draws = drawsOf(plan)
  if (draws.drawn.length === 0 && !problems.hasErrors)
    problems.attempt(['representation'], () => draws.drawOne(plan))
  const genomes = draws.drawn.slice(0, DRAWS_WEIGHED).map(({ genome }) => genome)
  if (genomes.length === 0) return
  checkPopulationBytes(search.settings, representation, genomes, problems)
  if (representation.parse) problems.attempt(['representation'], () => representation.print(genomes[0]))
}

/** Some mistakes only show when individuals are drawn. */
export function checkBySampling(plan: Plan, problems: Problems): void {
  plan.representation.checkBySampling?.(new Random(0), problems)
  const draws = drawsOf(plan)
  while (problems.attempt(['representation'], () => draws.drawOne(plan)));
  const { drawn } = draws
  checkRoom(plan, problems)
  for (const rule of plan.goals.earlyRules) {
    const met = drawn.filter((individual) => ruleViolation(rule, individual) === 0).length
    warnIfRare(rule.path, met, drawn.length, 'A run will have to search for designs that do.', problems)
  }
}
