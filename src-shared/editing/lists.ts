// Lists as people type and paste them.

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/

/** A value to each line, or cells from a spreadsheet. Quotes keep spaces, or make a number a text. */
export function parseValues(text: string): (string | number)[] {
  const cells = text
    .split(/[\r\n\t]+/)
    .map((cell) => cell.trim())
    .filter(Boolean)
  const isNumber = (cell: string): boolean =>
    NUMBER.test(cell) && Math.abs(Number(cell)) <= Number.MAX_SAFE_INTEGER
  const areNumbers = cells.every(isNumber)
  return cells.map((cell) => {
    try {
      return areNumbers ? Number(cell) : /^".*"$/.test(cell) ? (JSON.parse(cell) as string) : cell
    } catch {
      return cell
    }
  })
}

export function formatValues(values: readonly unknown[]): string {
  const plain = values.map((value) =>
    typeof value === 'string' && !/^$|^["\s]|\s$|[\r\n\t]/.test(value) ? value : JSON.stringify(value),
  )
  const isMisread =
    values.some((value) => typeof value === 'string') && typeof parseValues(plain.join('\n'))[0] === 'number'
  return (isMisread ? values.map((value) => JSON.stringify(value)) : plain).join('\n')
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
