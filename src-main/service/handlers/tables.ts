import path from 'node:path'
import { readCoordinates } from '#formats/tours/coordinates.ts'
import { readDataset } from '#formats/tables/dataset.ts'
import { findFile } from '#formats/findFile.ts'
import { parseTable } from '#formats/tables/parsedTable.ts'
import { readTableFile } from '#formats/tables/tableFile.ts'
import type { Handlers, Output } from '#shared/contract.ts'
import type { TableSource } from '#shared/dataset.ts'
import { Problems } from '#shared/problems.ts'
import type { Database } from '#store/database.ts'
import { freeProjectFile, importProject, notesOn } from '../projects/importing.ts'
import { pathFrom } from '../projects/projectPaths.ts'
import { previewTable } from '../projects/tables.ts'

/** A longer table is not read a second time just to see whether it holds places. */
const MOST_PLACES_OFFERED = 20_000

/** Two columns of numbers may well be a curve, unless they are on the globe or each row has a name. */
function tourIn(source: TableSource): Output<'table.offer'>['tour'] {
  const { lines, columns } = parseTable(source)
  if (lines.length > MOST_PLACES_OFFERED) return 'no'
  const { places, distances } = readCoordinates(readTableFile(source).table)
  const isPlaced =
    typeof places[0] === 'string' || ('metric' in distances && distances.metric !== 'euclidean')
  return isPlaced && columns.filter(({ kind }) => kind === 'numbers').length === 2 ? 'likely' : 'possible'
}

export function tableHandlers(database: Database) {
  return {
    'table.preview': ({ project = '', file, ...source }) =>
      previewTable({ ...source, file: findFile(path.dirname(project), file) }),
    'table.path': ({ file, project }) => pathFrom(project, file),
    'table.offer': (source) => ({
      output: freeProjectFile(database, source.file),
      tour: new Problems().attempt([], () => tourIn(source)) ?? 'no',
    }),
    'table.check': ({ network, ...choice }) => notesOn(readDataset(choice), network),
    'project.import': ({ file, output, replace, ...choice }) => importProject(file, output, replace, choice),
  } satisfies Partial<Handlers>
}
