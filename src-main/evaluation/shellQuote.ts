import { IS_WINDOWS } from './processTree.ts'

/** One word for the system's shell. Windows expands a `%` even within quotes. */
export const quote = (word: string): string =>
  IS_WINDOWS ? `"${word.replaceAll('%', '"^%"')}"` : `'${word.replaceAll("'", `'\\''`)}'`
