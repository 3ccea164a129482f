import path from 'node:path'
import { measuredObjectives } from '#engine/goals.ts'
import type { Choice } from '#engine/kinds.ts'
import { compilePlan, type Plan } from '#engine/plan.ts'
import type { Judge } from '#engine/model.ts'
import { askTell, NEEDS_A_CALLER } from '#evaluation/askTell.ts'
import type { Evaluator, EvaluatorKind, JudgeKind } from '#evaluation/definition.ts'
import { evaluators, evaluatorSchema, evaluatorsWith } from '#evaluation/index.ts'
import { readDataset } from '#formats/tables/dataset.ts'
import { findFile } from '#formats/findFile.ts'
import type { Draw } from '#formats/previews/definition.ts'
import { compilePreview } from '#formats/previews/index.ts'
import { isHuman } from '#shared/subjects/byEye.ts'
import { ChoiceError, type Dataset, type TableChoice } from '#shared/dataset.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { formatNamed } from '#shared/subjects/codeFormats.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { readIndividuals } from '#formats/individuals.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { readTextFile, stampOf } from '#formats/textFile.ts'
import { EVALUATOR_PREVIEW } from '#shared/subjects/pictures.ts'
import { formatProblem, InputError, isError, Problems, type Path, type Problem } from '#shared/problems.ts'
import { projectSchema, type ProjectFile } from '#shared/project/schema.ts'
import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'
import { validate } from '#shared/project/validate.ts'
import { datasetOf, type ImageChoice } from '#shared/targetImage.ts'
import { ConsentNeeded } from './consent.ts'
import { checkTask, withGoalFix } from './goalChecks.ts'
import { installation } from '../installation.ts'
import { openPlugins, type KeptPlugins, type OpenedPlugins } from '../plugins/index.ts'
import { checkPreview } from '../inspecting/pictures.ts'
import { checkBySampling } from './samples.ts'
import { problemsWithoutJudge } from './unjudged.ts'

/** What a run began with, so that neither newer defaults nor a changed table can change it. */
export interface Kept {
  search: ProjectFile['search']
  dataset: Dataset | undefined
  plugins: KeptPlugins
  /** Finds what the run's evaluator drew. */
  pictures?(plan: Plan): Draw
}

/** A project file, taken as far as its mistakes allow. */
export class LoadedProject {
  readonly file: string
  readonly folder: string
  readonly source: string
  /** The JSON as it is, right or wrong. */
  readonly written: unknown
  readonly project: ProjectFile | undefined
  readonly plan: Plan | undefined
  /** An evaluator outside the engine. */
  readonly evaluator: { kind: EvaluatorKind; settings: Choice<'kind'> } | undefined
  readonly judge: Judge | undefined
  readonly preview: Draw | undefined
  readonly plugins: OpenedPlugins | undefined
  readonly dataset: Dataset | undefined
  /** A saved run has its own copy of the individuals that it starts from. */
  private readonly isSaved: boolean = false
  private readonly document: JsonDocument
  private readonly found = new Problems()
  /** The file of the table or the image, as it was just before it was read. */
  private table: { file: string; stamp: string } | undefined

  static read(file: string): LoadedProject {
    return new LoadedProject(path.resolve(file), readTextFile(file))
  }

  constructor(file: string, source: string, kept?: Kept) {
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
    // Before the rest, so that the editor's forms keep their additions while the project has other errors.
    const named = projectSchema.shape.plugins.safeParse(fieldsOf(value).plugins).data
    if (named?.length) this.plugins = openPlugins(this.folder, named, this.found, kept?.plugins)
    const added = this.plugins?.added
    this.project = validate(projectSchema, value, [], this.found)
    this.isSaved = kept !== undefined
    if (!this.project || (this.plugins && !added)) return
    const { kinds, schema } = added
      ? evaluatorsWith(added.tasks)
      : { kinds: evaluators, schema: evaluatorSchema }
    const settings =
      this.project.evaluator && validate(schema, this.project.evaluator, ['evaluator'], this.found)
    const kind = kinds.find(({ name }) => name === this.project?.evaluator?.kind)
    if (kind && 'prepare' in kind) {
      const prepared = settings && this.prepareJudge(kind, settings, kept)
      if (!prepared) {
        this.found.list.push(...problemsWithoutJudge(this.project, added))
        return
      }
      ;[this.judge, this.dataset] = prepared
    } else if (kind && settings && !isHuman(settings)) this.evaluator = { kind, settings }
    const problems = new Problems()
    this.plan = compilePlan(
      { ...this.project, search: kept?.search ?? this.project.search },
      problems,
      this.judge,
      added,
    )
    for (const problem of problems.list) this.found.list.push(withGoalFix(problem, this.project, this.judge))
    this.preview = this.plan && compilePreview(this.plan, this.found)
    if (this.plan && kept?.pictures && this.project.preview?.kind === EVALUATOR_PREVIEW)
      this.preview = kept.pictures(this.plan)
  }

  /** Whether to load that text afresh would give the same, its table and its plug-ins included. */
  isCurrent(file: string, source: string): boolean {
    const { table, plugins } = this
    if (plugins && (!plugins.added || !plugins.files.isCurrent)) return false
    return this.file === file && this.source === source && (!table || table.stamp === stampOf(table.file))
  }

  /** Everything wrong with the file, with what it needs from this computer, and with what it can draw. */
  check(): Problem[] {
    const problems = this.checkEvaluator()
    if (this.plan) checkBySampling(this.plan, problems)
    if (this.plan) checkTask(this.plan, problems)
    checkPreview(this, problems)
    this.checkStart(problems)
    if (this.project?.objectives.length === 0 && !isHuman(this.project.evaluator))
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
    if (this.evaluator?.kind === askTell) throw new InputError(NEEDS_A_CALLER)
    return this.requireSound()
  }

  /** The same, but that a program may be there to tell the scores. */
  requireSound(): Problem[] {
    if (this.plan?.project.objectives.length === 0 && !this.plan.isByEye) {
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
      plan: this.requirePlan(),
      positional: measuredObjectives(objectives),
      required: measures,
      entries: installation,
    })
  }

  private prepareJudge(
    kind: JudgeKind,
    settings: Choice<'kind'>,
    kept?: Kept,
  ): [Judge, Dataset | undefined] | undefined {
    const [table, image] = [kind.table?.(settings), kind.image?.(settings)]
    const choice = table ?? image
    if (choice && kept && !kept.dataset)
      this.found.error(
        ['evaluator', 'file'],
        `The run's copy of the ${table ? 'table' : 'image'} is missing.`,
      )
    const dataset = kept ? kept.dataset : table ? this.readTable(table) : image && this.readTarget(image)
    if (choice && !dataset) return undefined
    return this.found.attempt(['evaluator'], () => [kind.prepare(settings, dataset), dataset])
  }

  private readTable(choice: TableChoice): Dataset | undefined {
    const file = findFile(this.folder, choice.file)
    this.table = { file, stamp: stampOf(file) }
    try {
      const reading = readDataset({ ...choice, file })
      for (const { field, message, settledBy: value } of reading.omissions) {
        const place = ['evaluator', ...field]
        this.found.warn(
          place,
          message,
          value ? [{ label: `Use "${value}"`, edits: [{ path: place, value }] }] : undefined,
        )
      }
      return reading
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const place = ['evaluator', ...(error instanceof ChoiceError ? error.field : ['file'])]
      this.found.error(place, error.message, error instanceof ChoiceError ? error.fixesAt(place) : undefined)
      return undefined
    }
  }

  private readTarget({ file: name, side }: ImageChoice): Dataset | undefined {
    const file = findFile(this.folder, name)
    this.table = { file, stamp: stampOf(file) }
    return this.found.attempt(['evaluator', 'file'], () => datasetOf(readImage(file, side)))
  }

  private checkStart(problems: Problems): void {
    if (!this.plan || this.isSaved) return
    const { representation, project } = this.plan
    const { file, files = [] } = project.start ?? {}
    const read = (name: string, place: Path): unknown =>
      problems.attempt(place, () =>
        readIndividuals(findFile(this.folder, name), representation, (warning) =>
          problems.warn(place, warning),
        ),
      )
    if (file) read(file, ['start', 'file'])
    files.forEach((name, index) => read(name, ['start', 'files', index]))
  }

  private checkEvaluator(): Problems {
    const problems = new Problems()
    if (!this.evaluator) return problems
    this.evaluator.kind.check(this.evaluator.settings, this.folder, problems)
    const [format, representation] = [this.project?.evaluator?.format, this.plan?.representation]
    if (typeof format === 'string' && representation)
      problems.attempt(['evaluator', 'format'], () =>
        formatNamed(representation.exports?.formats ?? [], format),
      )
    if (this.plan?.goals.measures.length === 0 && this.plan.project.objectives.length > 0) {
      problems.warn(['evaluator'], 'No objective or rule uses what the evaluator measures.')
    }
    return problems
  }

  private locate(further: Problem[]): Problem[] {
    const located = [...this.found.list, ...further].map((problem) => this.document.locate(problem))
    return located.sort((first, second) => (first.line ?? 0) - (second.line ?? 0))
  }

  private refusal(problems: Problem[]): Error {
    if (this.plugins?.pending) return new ConsentNeeded(this.plugins.pending, this.project?.evaluator)
    return new InputError(
      problems
        .filter(isError)
        .map((problem) => formatProblem(this.file, problem))
        .join('\n'),
    )
  }
}
