// Results go to standard output; progress and warnings go to standard error.
import { toJson } from '#shared/json.ts'
import type { CommonOptions } from './options.ts'

/** A project's or an evaluator's text must not be able to steer the terminal. */
function write(stream: NodeJS.WriteStream, text: string): void {
  const shown = stream.isTTY ? text.replace(/(?![\n\t]|\r\n)\p{Cc}/gu, '\ufffd') : text
  if (shown) stream.write(shown.endsWith('\n') ? shown : `${shown}\n`)
}

export function printResult(options: CommonOptions, result: unknown, inWords: () => string): void {
  write(process.stdout, options.json ? toJson(result, 2) : inWords())
}

export function printNotice(text: string): void {
  write(process.stderr, text)
}

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  )
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
