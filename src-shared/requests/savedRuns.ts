import type { Page, RunSummary } from '../runs.ts'
import { page, request } from './common.ts'

export const savedRunRequests = {
  'runs.list': request(page).gives<Page<RunSummary>>(),
}
