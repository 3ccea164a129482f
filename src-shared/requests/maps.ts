import type { DesignMap } from '../subjects/map.ts'
import { generation, request, run } from './common.ts'

export const mapRequests = {
  /** Null if another algorithm made that generation. */
  'run.map': request({ run, generation }).gives<DesignMap | null>(),
}
