import { comparisonSchema, type Comparison } from '../subjects/comparison.ts'
import { file, request } from './common.ts'

export const comparisonRequests = {
  'compare.get': request(comparisonSchema.shape).gives<Comparison>(),
  /** Writes the comparison as one HTML file. */
  'compare.report': request({ ...comparisonSchema.shape, file }).gives<void>(),
}
