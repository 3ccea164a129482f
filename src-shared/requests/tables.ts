import { z } from 'zod'
import { columnChoiceSchema, tableSourceSchema, type TablePreview } from '../dataset.ts'
import { file, request } from './common.ts'

/** In place of a formula. */
const network = z.boolean().default(false)

export const tableRequests = {
  /** With a `project`, the table's path is relative to that file's folder. */
  'table.preview': request({ ...tableSourceSchema.shape, project: file.optional() }).gives<TablePreview>(),
  /** How a project in that file would name the table. */
  'table.path': request({ file, project: file }).gives<string>(),
  /** A free name for its project, and whether it can be read as places to visit, or is likely to be. */
  'table.offer': request(tableSourceSchema.shape).gives<{
    output: string
    tour: 'no' | 'possible' | 'likely'
  }>(),
  /** What an import would note. It refuses what an import would. */
  'table.check': request({ ...tableSourceSchema.shape, ...columnChoiceSchema.shape, network }).gives<
    string[]
  >(),
  /** Without targets, a table makes a tour. */
  'project.import': request({
    ...tableSourceSchema.shape,
    ...columnChoiceSchema.partial().shape,
    network,
    output: file,
    replace: z.boolean().default(false),
  }).gives<{ file: string; notes: string[] }>(),
}
