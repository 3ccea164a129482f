// What the editor learns about its text on every edit.
import { NO_ADDITIONS } from '#engine/additions.ts'
import { algorithms } from '#engine/algorithms/index.ts'
import { defaultOperators } from '#engine/byEye/project.ts'
import { trialSeeds } from '#engine/goals.ts'
import { named } from '#engine/kinds.ts'
import { parameterTypes } from '#engine/parameters/index.ts'
import { compilePlan, judged, type Plan } from '#engine/plan.ts'
import { PRESETS } from '#engine/presets.ts'
import { Random } from '#engine/random.ts'
import { representations } from '#engine/representations/index.ts'
import { portsSchema, settlePorts } from '#engine/representations/ports.ts'
import { codeFor } from '#evaluation/scorer.ts'
import { BY_EYE, noScores } from '#shared/subjects/byEye.ts'
import type { DraftSample, Preset, Survey, Tryout } from '#shared/subjects/drafts.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { EVALUATOR_PREVIEW, type Picture } from '#shared/subjects/pictures.ts'
import { InputError, Problems } from '#shared/problems.ts'
import { projectSchema } from '#shared/project/schema.ts'
import { PROJECT_FORMAT } from '#shared/subjects/projects.ts'
import { pictureOf } from '../inspecting/pictures.ts'
import type { LoadedProject } from './loadedProject.ts'
import { drawIndividual, drawPlainly } from './samples.ts'

/** Enough of a plan to draw from, even while the goals or the search are half written. */
function drawablePlan({ plan, written, judge, plugins }: LoadedProject): Plan | undefined {
  if (plan) return plan
  const bare = projectSchema.safeParse({
    format: PROJECT_FORMAT,
    name: 'draft',
    representation: fieldsOf(written).representation,
  }).data
  return (
    bare &&
    (compilePlan(bare, new Problems(), judge, plugins?.added) ??
      compilePlan(bare, new Problems(), undefined, plugins?.added))
  )
}

/** None if the structure has errors; `survey` says which. */
export function previewSamples(loaded: LoadedProject, count: number, seed: number): DraftSample[] {
  const plan = drawablePlan(loaded)
  const random = new Random(seed)
  if (!plan) return []
  const draw = (): DraftSample => {
    const individual = drawIndividual(plan, random)
    return {
      view: plan.representation.view(individual.genome),
      picture: loaded.preview && pictureOf(loaded, () => individual),
      brokenRules: plan.goals.brokenRules(individual),
    }
  }
  return new Problems().attempt([], () => Array.from({ length: count }, draw)) ?? []
}

/** Known even while the rest of the structure has errors, since its forms offer them. */
function portsOf({ written, judge }: LoadedProject): Survey['ports'] {
  const own = portsSchema.safeParse(fieldsOf(written).representation).data
  const ports = judge ?? (own && settlePorts(own, undefined, new Problems()))
  return ports ? { inputs: ports.inputs, outputs: ports.outputs, areGiven: judge !== undefined } : null
}

function pluginsOf({ plugins }: LoadedProject): Survey['plugins'] {
  if (!plugins?.added) return { pending: plugins?.pending }
  const { entries, request } = plugins.files
  return {
    loaded: { files: [...entries], fingerprint: request.fingerprint, additions: plugins.added.listed },
  }
}

export async function survey(loaded: LoadedProject): Promise<Survey> {
  const { plan, written, judge } = loaded
  const drawable = drawablePlan(loaded)
  const drawn = drawable && (await drawPlainly(drawable))
  const { constants, noise } = fieldsOf(written)
  return {
    problems: loaded.check(),
    plugins: pluginsOf(loaded),
    names: [
      ...(drawable?.representation.variables.keys() ?? []),
      ...Object.keys(fieldsOf(constants)),
      'size',
      'text',
      ...(loaded.judge?.measures ?? []),
      ...(noise ? ['noise.uniform', 'noise.normal'] : []),
    ],
    measures: judge?.measures ?? [],
    needed: loaded.plan?.goals.measures ?? [],
    ports: portsOf(loaded),
    space: drawable?.representation.magnitude() ?? null,
    sizes: drawn?.map(({ genome }) => drawable?.representation.size(genome) ?? 0) ?? [],
    picked: {
      ...Object.fromEntries(
        algorithms.map(({ name }) => [
          name,
          drawable?.representation.defaultSearch(drawable.ranking, name) ?? {},
        ]),
      ),
      ...(plan?.isByEye && {
        [BY_EYE]: defaultOperators(
          plan.representation,
          named(representations, String(plan.project.representation.kind)),
          plan.ranking,
        ),
      }),
    },
    settings: plan ? { search: plan.search.settings, stop: plan.stop } : null,
  }
}

export function fittingPresets(loaded: LoadedProject): Preset[] {
  const bare = drawablePlan(loaded)?.project
  const project =
    loaded.project &&
    compilePlan({ ...loaded.project, search: {} }, new Problems(), loaded.judge, loaded.plugins?.added)
      ? loaded.project
      : bare
  return PRESETS.filter(
    ({ search }) =>
      project && compilePlan({ ...project, search }, new Problems(), loaded.judge, loaded.plugins?.added),
  )
}

/** None for a parameter that has errors, or whose values depend on where it is used. */
export function sampleValues(parameter: unknown, count: number, added = NO_ADDITIONS): string[] {
  const type = [...parameterTypes, ...added.parameterTypes].find(
    ({ name }) => name === fieldsOf(parameter).type,
  )
  const settings = type?.settings.safeParse(parameter).data
  const domain = settings && new Problems().attempt([], () => type?.domain(settings))
  const random = new Random(1)
  return domain
    ? Array.from({ length: count }, () => domain.printer('')(domain.draw(random)).slice(0, 200))
    : []
}

/** Scores one sample with one call, even if it breaks a rule, and keeps nothing. */
export async function tryOut(
  loaded: LoadedProject,
  seed: number,
  databaseFile: string,
  signal: AbortSignal,
): Promise<Tryout> {
  const plan = loaded.requirePlan()
  if (plan.isByEye)
    throw new InputError(noScores('This project', 'there is nothing to try. Run it to see a gallery'))
  const { goals, representation } = plan
  const individual = drawIndividual(plan, new Random(seed))
  const text = codeFor(plan, individual.genome) ?? representation.print(individual.genome)
  const [trial] = trialSeeds(seed, 1, 1)
  const evaluator = loaded.createEvaluator(databaseFile)
  const startedAt = performance.now()
  const outcome = await evaluator
    ?.evaluate({ genome: individual.genome, text, seed: plan.project.noise && trial }, 0, signal)
    .finally(() => evaluator.close())
  const measures = plan.judge
    ? judged(plan, individual.genome, plan.project.noise && trial)
    : outcome?.measures
  goals.scoreTrials(individual, [{ measures, failure: outcome?.failure, seed: trial }])
  const isOwed = plan.project.preview?.kind === EVALUATOR_PREVIEW && outcome?.failure === undefined
  const written: Picture | undefined =
    outcome?.picture ?? (isOwed ? { kind: 'missing', reason: 'The evaluator gave no picture.' } : undefined)
  return {
    text,
    picture: written && pictureOf(loaded, () => individual, written),
    seconds: (performance.now() - startedAt) / 1000,
    fitness: individual.fitness.map((value) => (Number.isNaN(value) ? null : value)),
    measures: individual.measures ?? {},
    brokenRules: goals.brokenRules(individual),
    failure: signal.aborted ? 'Cancelled.' : (individual.failure ?? null),
    output: outcome?.output ?? '',
    errorOutput: outcome?.errorOutput ?? '',
  }
}
