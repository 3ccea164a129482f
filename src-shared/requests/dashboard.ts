import { z } from 'zod'
import type {
  BirthsPoint,
  HealthPoint,
  Landscape,
  MeasuresPoint,
  Member,
  RunHistory,
  RunTraits,
  Series,
  SettingsCheck,
  TracePoint,
  VolumePoint,
} from '../subjects/dashboard.ts'
import type { Fit, SizeFront } from '../subjects/fit.ts'
import type { FrontPoint, Page } from '../subjects/runs.ts'
import { generation, id, request, run } from './common.ts'

const place = z.int().min(0)
const traits = z.array(place).max(2000)
/** As in a project file, where they are checked. */
const settings = { search: z.record(z.string(), z.unknown()), stop: z.record(z.string(), z.unknown()) }

export const dashboardRequests = {
  'run.history': request({
    run,
    points: z.int().min(2).max(5000).default(600),
    /** Generations between which there are as many points again. */
    closeUp: z.tuple([generation, generation]).optional(),
  }).gives<RunHistory>(),
  'run.front': request({ run, generation: generation.optional() }).gives<FrontPoint[]>(),
  'run.health': request({ run }).gives<Series<HealthPoint>>(),
  'run.measures': request({ run }).gives<Series<MeasuresPoint>>(),
  'run.births': request({ run }).gives<Series<BirthsPoint>>(),
  'run.volumes': request({ run, reference: z.array(z.number()).optional() }).gives<
    Series<VolumePoint> & { reference: number[] }
  >(),
  'run.sizes': request({ run }).gives<SizeFront>(),
  /** `input` is the one whose values the points carry. */
  'individual.fit': request({ run, id, target: place.default(0), input: place.default(0) }).gives<Fit>(),
  'run.traits': request({ run }).gives<RunTraits>(),
  'run.trace': request({ run, traits }).gives<Series<TracePoint>>(),
  'run.members': request({ run, generation, traits, filter: z.string().default('') }).gives<Page<Member>>(),
  /** Two traits vary, and any others are as in the individual `through`. */
  'run.landscape': request({
    run,
    across: place,
    up: place,
    objective: place,
    through: id,
  }).gives<Landscape>(),
  'run.checkSettings': request({ run, ...settings }).gives<SettingsCheck>(),
  'run.changeSettings': request({ run, ...settings }).gives<void>(),
}
