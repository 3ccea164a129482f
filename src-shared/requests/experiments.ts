import { z } from 'zod'
import {
  designSchema,
  type ExperimentDetails,
  type ExperimentPreview,
  type ExperimentSummary,
} from '../subjects/experiments.ts'
import type { Page } from '../subjects/runs.ts'
import { file, launch, page, request, source } from './common.ts'

const experiment = z.int().min(1)
const design = { file, source: source.optional(), ...designSchema.shape }
const { workers, agreed } = launch

export const experimentRequests = {
  'experiment.preview': request(design).gives<ExperimentPreview>(),
  /** Records all its runs, and starts it. */
  'experiment.create': request({ ...design, name: z.string().optional(), workers, agreed }).gives<{
    experiment: number
  }>(),
  'experiments.list': request(page).gives<Page<ExperimentSummary>>(),
  'experiment.get': request({ experiment }).gives<ExperimentDetails>(),
  /** Waits for the evaluations under way. */
  'experiment.pause': request({ experiment }).gives<void>(),
  'experiment.resume': request({ experiment, workers, agreed }).gives<void>(),
  /** Its runs stay, but for those that have not begun. */
  'experiment.delete': request({ experiment }).gives<void>(),
}
