import { existsSync } from 'node:fs'
import path from 'node:path'
import { readCoordinates } from '#formats/tours/coordinates.ts'
import { readDataset, type Reading } from '#formats/tables/dataset.ts'
import type { Decoded } from '#formats/decoding.ts'
import { readImage } from '#formats/images/imageFile.ts'
import { imageProject } from '#formats/images/imageProject.ts'
import { parseTable } from '#formats/tables/parsedTable.ts'
import { decodeTable, readTableFile } from '#formats/tables/tableFile.ts'
import { notesOnScale, tableProject } from '#formats/tables/tableProject.ts'
import { readBytes, readTextFile, writeTextFile } from '#formats/textFile.ts'
import { tourProject } from '#formats/tours/tours.ts'
import { isTsplib, readTsplib } from '#formats/tours/tsplib.ts'
import { importUgp3, isUgp3 } from '#formats/ugp3/project.ts'
import type { TableChoice, TableSource } from '#shared/dataset.ts'
import { hasEnding } from '#shared/desktop.ts'
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { counted } from '#shared/numbers.ts'
import { InputError, isError } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { PROJECT_SUFFIX } from '#shared/subjects/projects.ts'
import { IMAGE_ENDINGS, imageChoiceSchema, type Medium } from '#shared/targetImage.ts'
import type { Database } from '#store/database.ts'
import { getDraft } from '#store/tables/drafts.ts'
import { LoadedProject } from './loadedProject.ts'
import { numberedFile, pathFrom } from './projectPaths.ts'

/** Starts a note on what was assumed. */
export const WARNING = 'Warning: '

interface Imported {
  source: string
  notes: string[]
}

export interface ImageOptions {
  medium?: Medium
  side?: number
}

/** A file's full path, without its ending. */
export const stemOf = (file: string): string => path.resolve(path.dirname(file), path.parse(file).name)

export const freeProjectFile = (database: Database, beside: string): string =>
  numberedFile(stemOf(beside), PROJECT_SUFFIX, (file) => !existsSync(file) && !getDraft(database, file))

export const isImage = (file: string): boolean => hasEnding(file, IMAGE_ENDINGS)

/** Writes a project made from another program's files. The notes say what was changed or left out. */
export function importProject(
  file: string,
  output: string,
  replace: boolean,
  {
    targets,
    network,
    medium,
    side,
    ...choice
  }: Partial<TableChoice & ImageOptions> & { network?: boolean } = {},
): { file: string; notes: string[] } {
  if (path.resolve(file) === path.resolve(output))
    throw new InputError(`The project cannot replace ${file}, which it is made from.`)
  const { source, notes } = isImage(file)
    ? fromImage(file, output, { medium, side })
    : targets
      ? fromTable({ ...choice, file, targets }, output, network)
      : isUgp3(file)
        ? fromUgp3(file, path.resolve(output))
        : fromPlaces({ ...choice, file })
  if (Buffer.byteLength(source) > LIMITS.projectBytes)
    throw new InputError(`${file} would make a project of more than ${inMegabytes(LIMITS.projectBytes)}.`)
  if (!replace && existsSync(output) && readTextFile(output) !== source) {
    throw new InputError(`${output} already exists. Choose another name, or replace it with --force.`)
  }
  writeTextFile(output, source)
  return { file: path.resolve(output), notes }
}

export function notesOn(reading: Reading, isNetwork = false): string[] {
  const { inputs, targets, omissions, notes } = reading
  const counts = `${counted(targets.length, 'output')} from ${counted(inputs.length, 'input')}`
  return [
    `Read ${counted(targets[0].values.length, 'row')}, to predict ${counts}.`,
    ...omissions.map(({ message, settledBy }) => (settledBy ? WARNING + message : message)),
    ...notes,
    ...(isNetwork ? notesOnScale(reading) : []),
  ]
}

/** The sheet and the inputs are written out, so that a later sheet or column does not change the project. */
function fromTable(choice: TableChoice, output: string, isNetwork = false): Imported {
  const { file, header, encoding, targets, classes, emptyCells } = choice
  const reading = readDataset(choice)
  const { sheet, sheets, hasHeader } = parseTable(choice)
  const written: TableChoice = {
    ...{
      file: pathFrom(output, file),
      sheet,
      header,
      encoding,
      targets,
      inputs: reading.inputNames,
      classes,
    },
    emptyCells: emptyCells === 'skip' ? emptyCells : undefined,
  }
  const source = formatProjectText(tableProject(path.parse(file).name, written, reading, isNetwork))
  const notes = notesOn(reading, isNetwork)
  if (!hasHeader) notes.push('The first row is data, so the columns are named by their numbers.')
  if (sheets.length > 1) notes.push(`Read the sheet "${sheet}", of ${sheets.join(', ')}.`)
  return { source, notes }
}

function fromImage(
  file: string,
  output: string,
  { medium = 'triangles', side: asked }: ImageOptions,
): Imported {
  const { side } = imageChoiceSchema.parse({ file, side: asked })
  const { width, height } = readImage(file, side)
  return {
    source: formatProjectText(imageProject(path.parse(file).name, pathFrom(output, file), medium, side)),
    notes: [`The image is to be made of ${medium}, at ${width} by ${height} pixels.`],
  }
}

function fromPlaces(source: TableSource): Imported {
  const { file } = source
  const { text, warning }: Decoded = /\.xlsx?$/i.test(file)
    ? { text: '' }
    : decodeTable(readBytes(file), file, source.encoding)
  const problem = isTsplib(text)
    ? readTsplib(file, text)
    : { ...readCoordinates(readTableFile(source).table), name: path.parse(file).name }
  return {
    source: formatProjectText(tourProject(problem)),
    notes: [...(warning ? [WARNING + warning] : []), ...problem.notes],
  }
}

/** What keeps the project from running, such as a missing evaluator, comes first in the report. */
function fromUgp3(file: string, output: string): Imported {
  const { project, notes } = importUgp3(file, output)
  const source = formatProjectText(project)
  const problems = new LoadedProject(output, source)
    .check()
    .filter(({ message }) => !notes.some((note) => note.includes(message)))
    .map((problem) => (isError(problem) ? 'Before it can run: ' : WARNING) + problem.message)
  return { source, notes: [...problems, ...notes] }
}
