import { existsSync } from 'node:fs'
import path from 'node:path'
import { readCoordinates } from '#formats/coordinates.ts'
import { Table } from '#formats/table.ts'
import { readTextFile, writeTextFile } from '#formats/textFile.ts'
import { tourProject } from '#formats/tours.ts'
import { isTsplib, readTsplib } from '#formats/tsplib.ts'
import { InputError } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'

/** Writes a project made from another program's file, which it no longer needs. */
export function importProject(
  file: string,
  output: string,
  replace: boolean,
): { file: string; notes: string[] } {
  if (path.resolve(file) === path.resolve(output))
    throw new InputError(`The project cannot replace ${file}, which it is made from.`)
  const text = readTextFile(file)
  const problem = isTsplib(text) ? readTsplib(file, text) : readCoordinates(new Table(file, text))
  const source = formatProjectText(tourProject(problem))
  if (!replace && existsSync(output) && readTextFile(output) !== source) {
    throw new InputError(`${output} already exists. Choose another name, or replace it with --force.`)
  }
  writeTextFile(output, source)
  return { file: path.resolve(output), notes: problem.notes }
}
