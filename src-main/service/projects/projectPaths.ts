// The paths by which a project names other files, and keeping them true when it is saved elsewhere.
import { constants, copyFileSync, existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { findFile } from '#formats/findFile.ts'
import { withFile } from '#formats/textFile.ts'
import { textOf, valueAt, withValue } from '#shared/editing/document.ts'
import { Problems, type Path } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { isAmongExamples } from './examples.ts'

/** Each holds a path, or a list of them. A command's words are not known to be paths. */
const PLACES: readonly Path[] = [['evaluator', 'file'], ['plugins'], ['start', 'file'], ['start', 'files']]

/** With forward slashes, so that the project opens on any system. */
export const pathFrom = (project: string, file: string): string =>
  path.relative(path.dirname(project), file).replaceAll(path.sep, '/')

/** The first of `stem`, `stem 2`... that, with its ending, is fit for use. */
export function numberedFile(
  stem: string,
  ending: string,
  isFit = (file: string) => !existsSync(file),
): string {
  for (let number = 1; ; number++) {
    const file = `${stem}${number > 1 ? ` ${number}` : ''}${ending}`
    if (isFit(file)) return file
  }
}

/** A project's text for its new home, naming the same files. An example's are copied there. */
export function withPathsKept(source: string, from: string, to: string): string {
  const problems = new Problems()
  const project = new JsonDocument(source, problems).value
  if (problems.hasErrors || path.dirname(from) === path.dirname(to)) return source
  const move = (written: unknown): unknown => {
    const file = findFile(path.dirname(from), textOf(written))
    if (textOf(written) === '' || path.isAbsolute(textOf(written)) || !existsSync(file)) return written
    return pathFrom(to, isAmongExamples(file) ? copyInto(path.dirname(to), file) : file)
  }
  const moved = PLACES.reduce((changed, place) => {
    const written = valueAt(project, place)
    return written === undefined
      ? changed
      : withValue(changed, place, Array.isArray(written) ? written.map(move) : move(written))
  }, project)
  return moved === project ? source : formatProjectText(moved, source)
}

/** Another file of the same name is neither replaced nor taken for this one. */
function copyInto(folder: string, original: string): string {
  const { name, ext } = path.parse(original)
  return withFile(folder, 'write in', () => {
    const isFit = (file: string): boolean =>
      !existsSync(file) || readFileSync(file).equals(readFileSync(original))
    const copy = numberedFile(path.join(folder, name), ext, isFit)
    if (!existsSync(copy)) copyFileSync(original, copy, constants.COPYFILE_EXCL)
    return copy
  })
}
