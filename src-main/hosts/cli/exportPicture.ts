import path from 'node:path'
import { Option } from 'commander'
import { writeTextFile } from '#formats/textFile.ts'
import { drawingFor, pngFor } from '#service/exporting/drawings.ts'
import type { SavedRun } from '#service/savedRuns/savedRun.ts'
import type { Pacer } from '#shared/pacer.ts'
import type { DrawingSubject } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import { wholeNumber, type CommonOptions } from './options.ts'
import { printResult } from './output.ts'

const LONGEST_SIDE = 8192

export interface PictureOptions extends CommonOptions {
  output?: string
  sheet?: 'generation' | 'lineage'
  generation?: number
  side?: number
}

export const pictureOptions = (): Option[] =>
  [
    new Option('--sheet <of>', "a contact sheet of a generation, or of the individual's lineage").choices([
      'generation',
      'lineage',
    ]),
    new Option('--generation <n>', 'the one on that sheet (default: the latest)').argParser(wholeNumber(0)),
    new Option('--side <pixels>', "a PNG's longer side").argParser(wholeNumber(1)),
  ].map((option) => option.conflicts(['format', 'generations']))

const isPictureFile = (file = ''): boolean => /\.(svg|png)$/i.test(file)

export const asksForPicture = (
  options: PictureOptions & { format?: string; generations?: boolean },
): boolean =>
  (options.sheet ?? options.generation ?? options.side) !== undefined ||
  (isPictureFile(options.output) && !options.format && !options.generations)

function subjectOf(
  saved: SavedRun,
  id: number | undefined,
  { sheet, generation }: PictureOptions,
): DrawingSubject {
  if (sheet !== 'generation') {
    if (generation !== undefined) throw new InputError('--generation goes with --sheet generation.')
    return { of: sheet ?? 'design', id: id ?? saved.leader() }
  }
  if (id !== undefined)
    throw new InputError('A sheet of a generation takes no individual. Choose one with --generation.')
  return { of: sheet, generation: generation ?? saved.details().generations }
}

export async function exportPicture(
  saved: SavedRun,
  id: number | undefined,
  options: PictureOptions,
  pacer: Pacer,
): Promise<void> {
  const { output = '', side } = options
  if (!isPictureFile(output)) throw new InputError('Name an .svg or a .png file with --output.')
  const isPng = /\.png$/i.test(output)
  if (side !== undefined && (!isPng || side > LONGEST_SIDE))
    throw new InputError(`--side is for a .png file, and is at most ${LONGEST_SIDE}.`)
  const subject = subjectOf(saved, id, options)
  writeTextFile(
    output,
    isPng ? await pngFor(saved, subject, side, pacer) : (await drawingFor(saved, subject, pacer)).svg,
  )
  const file = path.resolve(output)
  printResult(options, { file, notes: [] }, () => `Wrote ${file}`)
}
