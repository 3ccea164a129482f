import { z } from 'zod'
import type { DatabaseStatus } from '../subjects/database.ts'
import { request } from './common.ts'

export const databaseRequests = {
  'database.status': request({}).gives<DatabaseStatus>(),
  /** Tries again to open one that would not. Gives the new name of the file, if it was set aside. */
  'database.open': request({ setAside: z.boolean().default(false) }).gives<{ keptAs?: string }>(),
}
