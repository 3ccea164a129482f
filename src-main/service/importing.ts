import { existsSync } from 'node:fs'
import path from 'node:path'
import { readCoordinates } from '#formats/coordinates.ts'
import { Table } from '#formats/table.ts'
import { readTextFile, writeTextFile } from '#formats/textFile.ts'
import { tourProject } from '#formats/tours.ts'
import { isTsplib, readTsplib } from '#formats/tsplib.ts'
import { importUgp3, isUgp3 } from '#formats/ugp3/project.ts'
import { InputError, isError } from '#shared/problems.ts'
import { formatProjectText } from '#shared/project/format.ts'
import { LoadedProject } from './projects.ts'

interface Imported {
  source: string
  notes: string[]
}

/** Writes a project made from another program's files. The notes say what was changed or left out. */
export function importProject(
  file: string,
  output: string,
  replace: boolean,
): { file: string; notes: string[] } {
  if (path.resolve(file) === path.resolve(output))
    throw new InputError(`The project cannot replace ${file}, which it is made from.`)
  const { source, notes } = isUgp3(file) ? fromUgp3(file, path.resolve(output)) : fromPlaces(file)
  if (!replace && existsSync(output) && readTextFile(output) !== source) {
    throw new InputError(`${output} already exists. Choose another name, or replace it with --force.`)
  }
  writeTextFile(output, source)
  return { file: path.resolve(output), notes }
}

function fromPlaces(file: string): Imported {
  const text = readTextFile(file)
  const problem = isTsplib(text) ? readTsplib(file, text) : readCoordinates(new Table(file, text))
  return { source: formatProjectText(tourProject(problem)), notes: problem.notes }
}

/** What keeps the project from running, such as a missing evaluator, comes first in the report. */
function fromUgp3(file: string, output: string): Imported {
  const { project, notes } = importUgp3(file, output)
  const source = formatProjectText(project)
  const problems = new LoadedProject(output, source)
    .check()
    .filter(({ message }) => !notes.some((note) => note.includes(message)))
    .map((problem) => `${isError(problem) ? 'Before it can run' : 'Warning'}: ${problem.message}`)
  return { source, notes: [...problems, ...notes] }
}
