// The one writer of CSV, for the window and the command line alike.

/** Null, like NaN, is a missing value. */
export type Cell = string | number | boolean | null | undefined

/** Without a byte-order mark, Excel reads UTF-8 as the computer's own code page. */
export const CSV_START = '\ufeff'

/** A spreadsheet would run a text that starts so. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/
/** Where lists are parted by semicolons, a spreadsheet ignores our quotes, and starts cells in the middle of a text. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?=[ "]*(=|[+\-@][^;\t\r\n]*[(|]))/g

function written(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isNaN(cell) ? '' : String(cell ?? '')
  const text = (FORMULA.test(cell) ? `'${cell}` : cell).replace(INNER_FORMULA, "'")
  return text !== cell || /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** A text that could be taken for a formula gets an apostrophe; a number never does. */
export const csvLine = (cells: readonly Cell[]): string => `${cells.map(written).join(',')}\r\n`
