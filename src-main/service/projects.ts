import path from 'node:path'
import { measuredObjectives } from '#engine/goals.ts'
import { named, type Choice } from '#engine/kinds.ts'
import { compilePlan, type Plan } from '#engine/plan.ts'
import type { Evaluator, EvaluatorKind } from '#evaluation/definition.ts'
import { evaluators, evaluatorSchema } from '#evaluation/index.ts'
import { readIndividuals } from '#formats/individuals.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { readTextFile } from '#formats/textFile.ts'
import { formatProblem, InputError, isError, Problems, type Problem } from '#shared/problems.ts'
import { projectSchema, type ProjectFile } from '#shared/project/schema.ts'
import { PROJECT_FORMAT } from '#shared/projects.ts'
import { validate } from '#shared/project/validate.ts'
import { checkBySampling } from './samples.ts'

/** A project file, taken as far as its mistakes allow. */
export class LoadedProject {
  readonly file: string
  readonly folder: string
  readonly source: string
  /** The JSON as it is, right or wrong. */
  readonly written: unknown
  readonly project: ProjectFile | undefined
  readonly plan: Plan | undefined
  readonly evaluator: { kind: EvaluatorKind; settings: Choice<'kind'> } | undefined
  /** A saved run has its own copy of the individuals that it starts from. */
  private readonly isSaved: boolean = false
  private readonly document: JsonDocument
  private readonly found = new Problems()

  static read(file: string): LoadedProject {
    return new LoadedProject(path.resolve(file), readTextFile(file))
  }

  /** A saved run passes the search that it began with, so that newer defaults cannot change it. */
  constructor(file: string, source: string, search?: ProjectFile['search']) {
    this.file = file
    this.folder = path.dirname(file)
    this.source = source
    this.document = new JsonDocument(source, this.found)
    const value = (this.written = this.document.value)
    const format = (value as { format?: unknown } | null | undefined)?.format
    if (typeof format === 'number' && format > PROJECT_FORMAT) {
      this.found.error(
        ['format'],
        `This project has format ${format}, and this Cultivar reads up to ${PROJECT_FORMAT}. Update Cultivar.`,
      )
    }
    if (this.found.hasErrors) return
    this.project = validate(projectSchema, value, [], this.found)
    this.isSaved = search !== undefined
    if (!this.project) return
    this.plan = compilePlan({ ...this.project, search: search ?? this.project.search }, this.found)
    const settings =
      this.project.evaluator && validate(evaluatorSchema, this.project.evaluator, ['evaluator'], this.found)
    this.evaluator = settings && { kind: named(evaluators, settings.kind), settings }
  }

  /** Everything wrong with the file, with what it needs from this computer, and with what it can draw. */
  check(): Problem[] {
    const problems = this.checkEvaluator()
    if (this.plan) checkBySampling(this.plan, problems)
    this.checkStart(problems)
    if (this.project?.objectives.length === 0)
      problems.warn(['objectives'], 'There is no objective yet, so the project cannot run.')
    return this.locate(problems.list)
  }

  /** The plan, for drawing and reading individuals. Throws if the file has errors. */
  requirePlan(): Plan {
    if (!this.plan) throw this.refusal(this.locate([]))
    return this.plan
  }

  /** Throws unless a run can start; returns the warnings. */
  requireRunnable(): Problem[] {
    if (this.plan?.project.objectives.length === 0) {
      throw this.refusal(
        this.locate([
          { severity: 'error', path: ['objectives'], message: 'A run needs at least one objective.' },
        ]),
      )
    }
    const problems = this.check()
    if (problems.some(isError)) throw this.refusal(problems)
    return problems
  }

  /** Nothing for a project of formulas alone. The caller closes it. */
  createEvaluator(databaseFile: string): Evaluator | undefined {
    const { objectives, measures } = this.requirePlan().goals
    return this.evaluator?.kind.create(this.evaluator.settings, {
      folder: this.folder,
      databaseFile,
      positional: measuredObjectives(objectives),
      required: measures,
    })
  }

  private checkStart(problems: Problems): void {
    if (!this.plan || this.isSaved) return
    const { representation, project } = this.plan
    const { file, files = [] } = project.start ?? {}
    const read = (name: string): unknown[] => readIndividuals(path.resolve(this.folder, name), representation)
    if (file) problems.attempt(['start', 'file'], () => read(file))
    files.forEach((name, index) => problems.attempt(['start', 'files', index], () => read(name)))
  }

  private checkEvaluator(): Problems {
    const problems = new Problems()
    if (!this.evaluator) return problems
    this.evaluator.kind.check(this.evaluator.settings, this.folder, problems)
    if (this.plan?.goals.measures.length === 0 && this.plan.project.objectives.length > 0) {
      problems.warn(['evaluator'], 'No objective or rule uses what the evaluator measures.')
    }
    return problems
  }

  private locate(further: Problem[]): Problem[] {
    const located = [...this.found.list, ...further].map((problem) => this.document.locate(problem))
    return located.sort((first, second) => (first.line ?? 0) - (second.line ?? 0))
  }

  private refusal(problems: Problem[]): InputError {
    return new InputError(
      problems
        .filter(isError)
        .map((problem) => formatProblem(this.file, problem))
        .join('\n'),
    )
  }
}
