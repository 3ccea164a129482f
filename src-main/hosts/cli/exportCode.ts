import path from 'node:path'
import { writeTextFile } from '#formats/textFile.ts'
import { codeFormatsOf, codeOf } from '#service/exporting/codeExport.ts'
import type { SavedRun } from '#service/savedRuns/savedRun.ts'
import { InputError } from '#shared/problems.ts'
import type { CommonOptions } from './options.ts'
import { printResult } from './output.ts'

export interface CodeOptions extends CommonOptions {
  output?: string
  format?: string
}

export function formatOfFile(saved: SavedRun, file = ''): string | undefined {
  const ending = path.extname(file).toLowerCase()
  return codeFormatsOf(saved).find(({ endings }) => endings.includes(ending))?.name
}

/** To the file, or without one to standard output. */
export function exportCode(saved: SavedRun, wanted: number | undefined, options: CodeOptions): void {
  const { output } = options
  const names = codeFormatsOf(saved).map(({ name }) => name)
  if (names.length === 0)
    throw new InputError(
      `The designs of run ${saved.run} cannot be written as code. "cultivar show" prints their text.`,
    )
  const format = options.format ?? formatOfFile(saved, output)
  if (format === undefined) throw new InputError(`Choose a --format: ${names.join(', ')}.`)
  const id = wanted ?? saved.leader()
  const text = codeOf(saved, id, format)
  if (output === undefined) return printResult(options, { id, format, text }, () => text)
  writeTextFile(output, text)
  const file = path.resolve(output)
  printResult(options, { file, notes: [], id, format }, () => `Wrote ${file}`)
}
