import { counted } from '#shared/numbers.ts'
import { InputError } from '#shared/problems.ts'
import type { SearchContext } from '../algorithms/definition.ts'
import type { Individual } from '../individual.ts'

/** Rules may be impossible, and small spaces run out of designs. The work is counted in nodes or genes. */
const MOST_REJECTED_WORK = 300_000
const LEAST_MISSES = 10

/** A gallery being filled. It takes each design once, and none that breaks a rule. */
export class Showing {
  readonly designs: Individual[] = []
  /** Of those that the rules have turned away since the last that was taken. */
  nearestMiss: Individual | undefined
  private readonly context: SearchContext
  private readonly seen = new Set<string | number>()
  private ruledOut = 0

  constructor(context: SearchContext) {
    this.context = context
  }

  /** For one that has been shown before. */
  keep(design: Individual): void {
    this.seen.add(this.context.representation.identity(design.genome, false))
    this.designs.push(design)
  }

  offer(candidate: Individual): boolean {
    const { representation, goals, ranking } = this.context
    if (this.seen.has(representation.identity(candidate.genome, false))) return false
    if (!goals.screen(candidate)) {
      this.ruledOut++
      if (!this.nearestMiss || ranking.compare(candidate, this.nearestMiss) <= 0) this.nearestMiss = candidate
      return false
    }
    this.keep(candidate)
    this.nearestMiss = undefined
    return true
  }

  /** Offers what `make` gives until one is taken; false if it gave up. */
  add(make: (misses: number) => Individual | undefined, mostMisses: number): boolean {
    for (let misses = 0, work = 0; misses < mostMisses; misses++) {
      const candidate = make(misses)
      if (!candidate) return false
      if (this.offer(candidate)) return true
      work += this.context.representation.size(candidate.genome)
      if (work > MOST_REJECTED_WORK && misses >= LEAST_MISSES) break
    }
    return false
  }

  /** Why there is nothing new to show. */
  refusal(advice: string): InputError {
    const { nearestMiss, ruledOut, context } = this
    if (!nearestMiss) return new InputError(`No design could be found that is not on show already. ${advice}`)
    const fault =
      nearestMiss.failure ?? `The nearest breaks: ${context.goals.brokenRules(nearestMiss).join('; ')}.`
    return new InputError(`None of ${counted(ruledOut, 'new design')} met the rules. ${fault} ${advice}`)
  }
}
