import { distance } from 'fastest-levenshtein'
import { isHuman } from '#shared/subjects/byEye.ts'
import { compileFormula, compileRules, type Formula, type PlacedRule } from '#shared/formula/compile.ts'
import { FormulaFailure, type Scope, type Variable } from '#shared/formula/scope.ts'
import { quoteName } from '#shared/formula/tokens.ts'
import { CONSTANTS } from '#shared/formula/translate.ts'
import { InputError, type Path, type Problems } from '#shared/problems.ts'
import type { Objective, ProjectFile } from '#shared/project/schema.ts'
import type { Constants } from './constants.ts'
import type { Individual, Measures } from './individual.ts'
import type { Judge } from './model.ts'
import { Random, scramble } from './random.ts'
import type { Representation } from './representations/definition.ts'

type Rule = PlacedRule<Individual>

export interface Trial {
  seed: number
  measures?: Measures
  failure?: string
}

/** Turns a genome and its measures into fitness and rule violation. */
export class Goals {
  readonly objectives: readonly Objective[]
  /** The measures that the evaluator must give: the objectives without a formula, then any others. */
  measures: readonly string[]
  /** What a rule can name, beside the measures. */
  readonly variables: ReadonlyMap<string, Variable<Individual>>
  /** Whether any formula looks inside a genome, rather than at its text and size. */
  readonly seesStructure: boolean
  private readonly formulas: readonly Formula<Individual>[]
  /** The rules that need no measures. */
  readonly earlyRules: readonly Rule[]
  private readonly lateRules: readonly Rule[]
  private readonly scope: Scope<Individual>
  /** The measures that formulas have named so far. */
  private readonly named: ReadonlySet<string>
  private readonly twins: readonly string[]
  private readonly noFitness: readonly number[]
  /** What `noise.uniform` and `noise.normal` draw from, during a trial. */
  private luck = new Random(0)

  /** Mistakes go to `problems`; the result is only usable if there were none. */
  constructor(
    project: ProjectFile,
    representation: Representation,
    constants: Constants,
    problems: Problems,
    judge?: Judge,
  ) {
    const { objectives, rules } = project
    const measures = new Set<string>()
    const variables = new Map<string, Variable<Individual>>([
      ['size', { type: 'number', read: ({ genome }) => representation.size(genome) }],
      ['text', { type: 'text', read: ({ genome }) => representation.print(genome) }],
      ...representation.variables,
      ...constants,
    ])
    this.variables = new Map(variables)
    const ruleScope = goalScope(project, this.variables, measures, judge)
    if (project.noise) {
      variables.set('noise.uniform', { type: 'number', read: () => this.luck.real() })
      variables.set('noise.normal', { type: 'number', read: () => this.luck.normal() })
    }
    const scope = goalScope(project, variables, measures, judge)
    this.objectives = objectives
    this.noFitness = objectives.map(() => NaN)
    this.formulas = objectives.flatMap(({ name, formula }, index) => {
      const path = ['objectives', index]
      if (objectives.findIndex((other) => other.name === name) < index) {
        problems.error([...path, 'name'], `Two objectives are named "${name}".`)
      }
      if (formula === undefined && !judge && !scope.find(name)) {
        problems.error(path, `"${name}" has no formula, and there is no evaluator to measure it.`)
        return []
      }
      const source = formula ?? quoteName(name)
      return problems.attempt([...path, 'formula'], () => compileFormula(source, scope), source) ?? []
    })
    const compiled = compileRules(rules, ruleScope, [], problems)
    const isLate = (rule: Rule): boolean => [...rule.uses].some((name) => measures.has(name))
    this.earlyRules = compiled.filter((rule) => !isLate(rule))
    this.lateRules = compiled.filter(isLate)
    this.measures = [...measures]
    this.seesStructure = [...this.formulas, ...compiled].some(({ uses }) =>
      [...uses].some((name) => representation.variables.has(name)),
    )
    this.scope = ruleScope
    this.named = measures
    this.twins = judge ? [] : [...variables.keys()].filter((known) => known.length > 3)
    const assumed = this.measures.filter((name) => !measuredObjectives(objectives).includes(name))
    this.warnOfTwins(assumed, ['evaluator'], problems)
  }

  /** A formula of the search's own, which can name what a rule can. The evaluator must then give its measures too. */
  compile(source: string): Formula<Individual> {
    const formula = compileFormula(source, this.scope)
    this.measures = [...this.named]
    return formula
  }

  /** A slip in a name would otherwise pass for a measure. */
  warnOfTwins(measures: readonly string[], path: Path, problems: Problems): void {
    for (const name of measures) {
      const twin = this.twins.find((known) => distance(known.toLowerCase(), name.toLowerCase()) <= 1)
      if (twin)
        problems.warn(path, `The formulas expect the evaluator to measure "${name}". Did you mean "${twin}"?`)
    }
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
    if (individual.failure === undefined) this.applyObjectives(individual)
  }

  /** For noisy fitness: objectives are averaged over the trials, and rules see the averaged measures. */
  scoreTrials(individual: Individual, trials: readonly Trial[]): void {
    individual.failure ??= trials.find(({ failure }) => failure !== undefined)?.failure
    if (individual.failure !== undefined) return
    const mean = (valueOf: (trial: Trial, index: number) => number): number =>
      trials.reduce((total, trial, index) => total + valueOf(trial, index), 0) / trials.length
    const names = Object.keys(trials[0].measures ?? {}).filter((name) =>
      trials.every(({ measures }) => measures?.[name] !== undefined),
    )
    const measures =
      trials[0].measures &&
      Object.fromEntries(names.map((name) => [name, mean((trial) => trial.measures?.[name] as number)]))
    individual.measures = measures
    this.applyRules(this.lateRules, individual)
    const scores = trials.map((trial) => {
      this.luck = new Random(trial.seed)
      this.applyObjectives(Object.assign(individual, { measures: trial.measures, fitness: this.noFitness }))
      return individual.fitness
    })
    const fitness = this.noFitness.map((_, objective) => mean((_trial, index) => scores[index][objective]))
    if (individual.violation === 0 && fitness.some(Number.isNaN))
      individual.failure ??= 'The mean of the trials is not a number (NaN).'
    Object.assign(individual, {
      measures,
      fitness: individual.failure !== undefined || fitness.some(Number.isNaN) ? this.noFitness : fitness,
    })
  }

  private applyObjectives(individual: Individual): void {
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
        individual.failure ??= `Objective "${this.objectives[index].name}": ${reason}`
      return
    }
    individual.fitness = fitness
  }

  brokenRules(individual: Individual): string[] {
    if (individual.violation === 0 || individual.failure !== undefined) return []
    return this.ruleResults(individual).flatMap(({ rule, violation }) => (violation ? [rule] : []))
  }

  /** A violation of null means that the rule could not be checked, for lack of measures say. */
  ruleResults(individual: Individual): { rule: string; violation: number | null }[] {
    return [...this.earlyRules, ...this.lateRules].map((rule) => {
      try {
        return {
          rule: rule.source,
          violation: individual.measures || this.earlyRules.includes(rule) ? rule.evaluate(individual) : null,
        }
      } catch (error) {
        failureOf(error)
        return { rule: rule.source, violation: null }
      }
    })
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

/** The seeds of an individual's trials. They fit in 31 bits, which any generator accepts. */
export function trialSeeds(runSeed: number, id: number, trials: number): number[] {
  const base = scramble(scramble(scramble(runSeed) ^ Math.floor(runSeed / 2 ** 32)) + id)
  return Array.from({ length: trials }, (_, trial) => scramble(base + Math.imul(trial + 1, 0x9e3779b9)) >>> 1)
}

/** The objectives that the evaluator reports by position, when it prints bare numbers. */
export function measuredObjectives(objectives: readonly Objective[]): string[] {
  return objectives.filter(({ formula }) => formula === undefined).map(({ name }) => name)
}

/** A judge lists its measures. With another evaluator, any name that nothing else explains is one. Those found join `measures`. */
function goalScope(
  project: ProjectFile,
  known: ReadonlyMap<string, Variable<Individual>>,
  measures: Set<string>,
  judge: Judge | undefined,
): Scope<Individual> {
  const isOpen = project.evaluator && !judge && !isHuman(project.evaluator)
  if (isOpen) for (const name of measuredObjectives(project.objectives)) measures.add(name)
  return {
    names: [...known.keys(), ...(judge?.measures ?? [])],
    find(name) {
      if (judge?.withheld.has(name)) throw new InputError(judge.withheld.get(name))
      const isMeasure =
        measures.has(name) ||
        judge?.measures.includes(name) ||
        (isOpen && !known.has(name) && !known.has(name.split('.')[0]) && !CONSTANTS.has(name))
      if (!isMeasure) return known.get(name)
      measures.add(name)
      return { type: 'number', read: (individual) => individual.measures?.[name] ?? NaN }
    },
  }
}
