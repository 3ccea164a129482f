// What the window shows of a table, and keeping a project's way to it.
import { constants, copyFileSync, existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { columnNamed } from '#formats/dataset.ts'
import { findFile } from '#formats/findFile.ts'
import { parseTable, placeOf } from '#formats/parsedTable.ts'
import { withFile } from '#formats/textFile.ts'
import type { TablePreview, TableSource } from '#shared/dataset.ts'
import { fieldsOf, textOf, withValue } from '#shared/editing/document.ts'
import { Problems } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'
import { isAmongExamples } from './examples.ts'

export function previewTable(source: TableSource): TablePreview {
  const table = parseTable(source)
  const { sheets, sheet, codePage, warning, hasHeader, lines, firstRows } = table
  const columns = table.columns.map((column, at) => ({
    name: column.name,
    kind: column.kind,
    cells: firstRows.map((cells) => cells[at] ?? ''),
    classCount: column.classes?.names.length,
    fault: column.fault && `${placeOf(table, column, column.fault.row)} ${column.fault.cause}`,
  }))
  return { sheets, sheet, codePage, warning, hasHeader, rowCount: lines.length, columns }
}

/** As the table spells it, if it has such a column. */
export const columnName = (source: TableSource, name: string): string | undefined =>
  columnNamed(parseTable(source), name)?.name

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

/** A project's text for its new home, naming the same table or image. An example's is copied there. */
export function withTableKept(source: string, from: string, to: string): string {
  const problems = new Problems()
  const project = fieldsOf(new JsonDocument(source, problems).value)
  const evaluator = fieldsOf(project.evaluator)
  const written = textOf(evaluator.file)
  if (
    problems.hasErrors ||
    !['table', 'image'].includes(textOf(evaluator.kind)) ||
    written === '' ||
    path.isAbsolute(written)
  )
    return source
  let table = findFile(path.dirname(from), written)
  if (path.dirname(from) === path.dirname(to) || !existsSync(table)) return source
  if (isAmongExamples(table)) table = copyInto(path.dirname(to), table)
  return formatProjectText(withValue(project, ['evaluator', 'file'], pathFrom(to, table)), source)
}

/** The same for its plug-ins. */
export function withPluginsKept(source: string, from: string, to: string): string {
  const problems = new Problems()
  const project = fieldsOf(new JsonDocument(source, problems).value)
  if (problems.hasErrors || !Array.isArray(project.plugins) || path.dirname(from) === path.dirname(to))
    return source
  const moved = project.plugins.map((written: unknown) => {
    const file = path.resolve(path.dirname(from), textOf(written))
    if (textOf(written) === '' || path.isAbsolute(textOf(written)) || !existsSync(file)) return written
    return pathFrom(to, isAmongExamples(file) ? copyInto(path.dirname(to), file) : file)
  })
  return formatProjectText(withValue(project, ['plugins'], moved), source)
}

/** Another file of the same name is neither replaced nor taken for this one. */
function copyInto(folder: string, table: string): string {
  const { name, ext } = path.parse(table)
  return withFile(folder, 'write in', () => {
    const isFit = (file: string): boolean =>
      !existsSync(file) || readFileSync(file).equals(readFileSync(table))
    const copy = numberedFile(path.join(folder, name), ext, isFit)
    if (!existsSync(copy)) copyFileSync(table, copy, constants.COPYFILE_EXCL)
    return copy
  })
}
