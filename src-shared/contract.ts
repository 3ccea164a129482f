// Every request and event between the window and the engine, whatever carries them.
import { z } from 'zod'
import type { DraftSample, FormSchemas, OpenedProject, Preset, Survey, Tryout } from './subjects/drafts.ts'
import type { GenomeView } from './views/genomeView.ts'
import {
  broodSchema,
  changeSchema,
  selectionSchema,
  type FounderShares,
  type Knockout,
  type Line,
  type PopulationPage,
  type Relative,
  type Story,
  type Variant,
} from './subjects/lineage.ts'
import { seedSchema, startSchema } from './project/schema.ts'
import type { ConsentRequest, Example, Folder, RecentProject } from './subjects/projects.ts'
import { file, id, launch, pace, page, request, run, source } from './requests/common.ts'
import { comparisonRequests } from './requests/comparisons.ts'
import { dashboardRequests } from './requests/dashboard.ts'
import { databaseRequests } from './requests/database.ts'
import { experimentRequests } from './requests/experiments.ts'
import { mapRequests } from './requests/maps.ts'
import { galleryRequests } from './requests/galleries.ts'
import { networkRequests } from './requests/networks.ts'
import { pictureRequests } from './requests/pictures.ts'
import { replayRequests } from './requests/replays.ts'
import { reproductionRequests } from './requests/reproduction.ts'
import { redisRequests } from './requests/redis.ts'
import { savedRunRequests } from './requests/savedRuns.ts'
import { tableRequests } from './requests/tables.ts'
import type { IndividualDetails, LogEntry, Page, RunDetails } from './subjects/runs.ts'

/** A project's text as its file had it when the editing began. */
const base = z.string().nullable()
const changes = z.array(changeSchema)
const brood = broodSchema.optional()

/** Those that the editor's project names. The fingerprint tells one version of them from the next. */
const plugins = z.strictObject({ project: file, files: z.array(file), fingerprint: z.string() }).optional()

export const contract = {
  'examples.list': request({}).gives<Example[]>(),
  'folder.list': request({ path: z.string().optional(), endings: z.array(z.string()) }).gives<Folder>(),
  'file.write': request({ file, content: z.string(), isBase64: z.boolean().default(false) }).gives<void>(),
  'projects.recent': request({}).gives<RecentProject[]>(),
  'projects.forget': request({ file }).gives<void>(),
  'project.open': request({ file }).gives<OpenedProject>(),
  'project.stamp': request({ file }).gives<string>(),
  'project.create': request({ name: z.string().min(1), source }).gives<string>(),
  'project.keep': request({ file, source, base }).gives<void>(),
  'project.save': request({ file, source, base, as: file.optional() }).gives<OpenedProject>(),

  'plugins.agree': request({ fingerprint: z.string().min(1).max(64) }).gives<void>(),
  /** What the user must agree to before the run can be read. */
  'plugins.pending': request({ run }).gives<ConsentRequest | null>(),

  'forms.schemas': request({ plugins, run: run.optional() }).gives<FormSchemas>(),
  'draft.samples': request({ file, source, count: z.int().min(1).max(100), seed: seedSchema }).gives<
    DraftSample[]
  >(),
  'draft.survey': request({ file, source }).gives<Survey>(),
  'draft.presets': request({ file, source }).gives<Preset[]>(),
  'draft.constraints': request({ file, source }).gives<{ xml: string; notes: string[] }>(),
  'draft.values': request({ parameter: z.unknown(), plugins }).gives<string[]>(),
  'draft.try': request({ file, source, seed: seedSchema, agreed: launch.agreed }).gives<Tryout>(),
  /** Ends a try, a what-if or a round of knockouts. */
  'scoring.cancel': request({}).gives<void>(),

  'run.start': request({
    file,
    source: source.optional(),
    seed: seedSchema.optional(),
    start: startSchema.optional(),
    ...launch,
  }).gives<{ run: number }>(),
  'run.resume': request({ run, ...launch }).gives<void>(),
  'run.step': request({ run, ...launch }).gives<void>(),
  'run.pause': request({ run }).gives<void>(),
  'run.stop': request({ run }).gives<void>(),
  'run.get': request({ run }).gives<RunDetails>(),
  /** Without a pace, the run goes at full speed. */
  'run.pace': request({ run, pace }).gives<void>(),
  'run.log': request({ run, ...page }).gives<Page<LogEntry>>(),

  'individual.get': request({ run, id }).gives<IndividualDetails>(),
  'individual.code': request({ run, id, format: z.string() }).gives<string>(),
  'individual.note': request({
    run,
    id,
    isStarred: z.boolean().optional(),
    note: z.string().optional(),
  }).gives<void>(),
  'population.page': request({ run, ...selectionSchema.shape, ...page }).gives<PopulationPage>(),
  'population.cancel': request({}).gives<void>(),

  'whatIf.preview': request({ run, id, changes }).gives<GenomeView>(),
  'whatIf.score': request({ run, id, changes, agreed: launch.agreed }).gives<Variant>(),
  'whatIf.add': request({ run, id, changes, brood }).gives<void>(),
  'whatIf.start': request({ run, id, changes, brood, workers: launch.workers, agreed: launch.agreed }).gives<{
    run: number
  }>(),
  'knockouts.cost': request({ run, id }).gives<number>(),
  'knockouts.score': request({ run, id, workers: launch.workers, agreed: launch.agreed }).gives<Knockout[]>(),

  'lineage.line': request({
    run,
    id,
    from: id.optional(),
    most: z.int().min(3).max(100).optional(),
  }).gives<Line>(),
  'lineage.story': request({ run, id }).gives<Story>(),
  'lineage.parents': request({ run, id }).gives<Relative[]>(),
  'lineage.children': request({ run, id }).gives<{
    best: Relative[]
    children: number
    descendants: number
  }>(),
  'lineage.common': request({ run, id, other: id }).gives<{
    ancestor: Relative
    ends: (Relative & { steps: number })[]
  } | null>(),
  'lineage.founders': request({ run }).gives<FounderShares>(),

  ...databaseRequests,
  ...dashboardRequests,
  ...savedRunRequests,
  ...experimentRequests,
  ...mapRequests,
  ...galleryRequests,
  ...networkRequests,
  ...pictureRequests,
  ...redisRequests,
  ...comparisonRequests,
  ...tableRequests,
  ...replayRequests,
  ...reproductionRequests,
}

export type RequestName = keyof typeof contract
export type Input<Name extends RequestName> = z.input<(typeof contract)[Name]['input']>
export type Output<Name extends RequestName> = z.output<(typeof contract)[Name]['output']>
export type Handlers = {
  [Name in RequestName]: (
    input: z.output<(typeof contract)[Name]['input']>,
  ) => Output<Name> | Promise<Output<Name>>
}

export const requestSchema = z.object({ id: z.int(), name: z.string(), input: z.unknown() })
export type Request = z.infer<typeof requestSchema>

export interface Refusal {
  kind: 'input' | 'consent' | 'storage' | 'internal'
  message: string
  consent?: ConsentRequest
}

export type Reply = { id: number; output: unknown } | { id: number; refusal: Refusal }

export type Event =
  /** Some run moved on or changed state, in this process or another, or the database's status changed. */
  | { event: 'runs.changed' }
  /** Sent by whatever carries the messages, when the engine comes or goes. `crash` is its signal or exit code. */
  | { event: 'engine'; isUp: boolean; message?: string; crash?: string }

export type Message = Reply | Event
