// Lists as people type and paste them.

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/

const JSON_QUOTED = /"(?:[^"\\\r\n\t]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/
/** A spreadsheet doubles the quotes in a cell, and leaves its line ends as they are. */
const SHEET_QUOTED = /"((?:[^"]|"")*)"/
const CELL = new RegExp(
  ` *(?:(${JSON_QUOTED.source})|${SHEET_QUOTED.source}) *(?=[\\r\\n\\t]|$)|[^\\r\\n\\t]+`,
  'g',
)

const isNumber = (cell: string): boolean =>
  NUMBER.test(cell) && Math.abs(Number(cell)) <= Number.MAX_SAFE_INTEGER

function unescaped(quoted: string): string {
  try {
    return JSON.parse(quoted) as string
  } catch {
    return quoted.slice(1, -1)
  }
}

/**
 * A value to each line, or cells from a spreadsheet. Quotes keep spaces, or make a number a text.
 * As a number `1.10` would print as `1.1`, so it stays a text unless the list is only for arithmetic.
 */
export function parseValues(text: string, isArithmetic = false): (string | number)[] {
  const cells = [...text.matchAll(CELL)]
    .map(([whole, json, sheet]) => ({
      bare: whole.trim(),
      quoted: json ? unescaped(json) : (sheet as string | undefined)?.replaceAll('""', '"'),
    }))
    .filter(({ bare }) => bare !== '')
  const printsAlike = (cell: string): boolean => isNumber(cell) && String(Number(cell)) === cell
  const areNumbers = cells.every(
    ({ bare }) => printsAlike(bare) || (isNumber(bare) && (isArithmetic || bare.includes('e'))),
  )
  return cells.map(({ bare, quoted }) => quoted ?? (areNumbers || printsAlike(bare) ? Number(bare) : bare))
}

export function formatValues(values: readonly unknown[]): string {
  const needsNoQuotes = (value: unknown): boolean =>
    typeof value === 'string' && !isNumber(value) && !/^$|^["\s]|\s$|[\r\n\t]/.test(value)
  return values.map((value) => (needsNoQuotes(value) ? value : JSON.stringify(value))).join('\n')
}

/** Words part at spaces, except inside quotes. A backslash is just a character, as in a Windows path. */
export function parseCommand(line: string): string[] {
  const words = line.match(/(?:"[^"]*"?|'[^']*'?|[^\s"'])+/g) ?? []
  return words.map((word) => word.replace(/"([^"]*)"?|'([^']*)'?/g, '$1$2'))
}

export function formatCommand(words: readonly unknown[]): string {
  return words
    .map(String)
    .map((word) =>
      /^[^\s"']+$/.test(word)
        ? word
        : word.includes("'")
          ? `"${word.replaceAll('"', `"'"'"`)}"`
          : `'${word}'`,
    )
    .join(' ')
}
