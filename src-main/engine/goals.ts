import { compileFormula, compileRule, type Formula } from '#shared/formula/compile.ts'
import { FormulaFailure, type Scope, type Variable } from '#shared/formula/scope.ts'
import { CONSTANTS } from '#shared/formula/translate.ts'
import type { Problems } from '#shared/problems.ts'
import type { Objective, ProjectFile } from '#shared/project/schema.ts'
import type { Individual } from './individual.ts'
import type { Representation } from './representations/definition.ts'

type Rule = Formula<Individual>

/** Turns a genome and its measures into fitness and rule violation. */
export class Goals {
  readonly objectives: readonly Objective[]
  /** The measures that the evaluator must give: the objectives without a formula, then any others. */
  readonly measures: readonly string[]
  private readonly formulas: readonly Formula<Individual>[]
  private readonly earlyRules: readonly Rule[]
  private readonly lateRules: readonly Rule[]
  private readonly noFitness: readonly number[]

  /** Mistakes go to `problems`; the result is only usable if there were none. */
  constructor(project: ProjectFile, representation: Representation, problems: Problems) {
    const { objectives, rules } = project
    const measures = new Set<string>()
    const scope = goalScope(project, representation, measures)
    this.objectives = objectives
    this.noFitness = objectives.map(() => NaN)
    this.formulas = objectives.flatMap(({ name, formula }, index) => {
      const path = ['objectives', index]
      if (objectives.findIndex((other) => other.name === name) < index) {
        problems.error([...path, 'name'], `Two objectives are named "${name}".`)
      }
      if (formula === undefined && !scope.find(name)) {
        problems.error(path, `"${name}" has no formula, and there is no evaluator to measure it.`)
        return []
      }
      const source = formula ?? `\`${name.replace(/[`\\]/g, '\\$&')}\``
      return problems.attempt([...path, 'formula'], () => compileFormula(source, scope)) ?? []
    })
    const compiled = rules.flatMap(
      (rule, index) => problems.attempt(['rules', index], () => compileRule(rule, scope)) ?? [],
    )
    const isLate = (rule: Rule): boolean => [...rule.uses].some((name) => measures.has(name))
    this.earlyRules = compiled.filter((rule) => !isLate(rule))
    this.lateRules = compiled.filter(isLate)
    this.measures = [...measures]
  }

  /** Checks the rules that need no measures. False means that an evaluation would be wasted. */
  screen(individual: Individual): boolean {
    individual.fitness = this.noFitness
    this.applyRules(this.earlyRules, individual)
    return individual.isSound
  }

  /** Follows `screen`, once the individual has any measures that it needs. */
  score(individual: Individual): void {
    this.applyRules(this.lateRules, individual)
    if (individual.failure !== undefined) return
    const fitness = this.noFitness.slice()
    for (let index = 0; index < fitness.length; index++) {
      let reason = 'It is not a number (NaN).'
      try {
        // Adding 0 turns -0 into 0, which is how it would come back from storage.
        fitness[index] = this.formulas[index].evaluate(individual) + 0
      } catch (error) {
        reason = failureOf(error)
      }
      if (!Number.isNaN(fitness[index])) continue
      // Rules often fence off where a formula is undefined; there the violation is still a guide.
      if (individual.violation === 0)
        individual.failure = `Objective "${this.objectives[index].name}": ${reason}`
      return
    }
    individual.fitness = fitness
  }

  brokenRules(individual: Individual): string[] {
    if (individual.violation === 0 || individual.failure !== undefined) return []
    const checked = individual.measures ? [...this.earlyRules, ...this.lateRules] : this.earlyRules
    return checked.filter((rule) => rule.evaluate(individual) > 0).map((rule) => rule.source)
  }

  private applyRules(rules: readonly Rule[], individual: Individual): void {
    for (const rule of rules) {
      try {
        individual.violation += rule.evaluate(individual)
      } catch (error) {
        individual.failure ??= `Rule "${rule.source}": ${failureOf(error)}`
      }
    }
  }
}

function failureOf(error: unknown): string {
  if (error instanceof FormulaFailure) return error.message
  throw error
}

/** The objectives that the evaluator reports by position, when it prints bare numbers. */
export function measuredObjectives(objectives: readonly Objective[]): string[] {
  return objectives.filter(({ formula }) => formula === undefined).map(({ name }) => name)
}

/** With an evaluator, any name that nothing else explains is a measure. Those found join `measures`. */
function goalScope(
  project: ProjectFile,
  representation: Representation,
  measures: Set<string>,
): Scope<Individual> {
  const known = new Map<string, Variable<Individual>>([
    ...representation.variables,
    ['size', { type: 'number', read: ({ genome }) => representation.size(genome) }],
    ['text', { type: 'text', read: ({ genome }) => representation.print(genome) }],
  ])
  if (project.evaluator) for (const name of measuredObjectives(project.objectives)) measures.add(name)
  return {
    names: [...known.keys()],
    find(name) {
      const isMeasure = measures.has(name) || (project.evaluator && !known.has(name) && !CONSTANTS.has(name))
      if (!isMeasure) return known.get(name)
      measures.add(name)
      return { type: 'number', read: (individual) => individual.measures?.[name] ?? NaN }
    },
  }
}
