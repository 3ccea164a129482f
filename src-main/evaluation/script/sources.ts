// Reading a script without running any of it.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { isFile } from '../isFile.ts'

/** Where a script that the project holds seems to be, so that it imports as a file there would. */
export const HELD_NAME = '[script].mts'
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])(\.\.?\/[^'"`\n\0]+)\1/g

export const isTypeScript = (file: string): boolean => /\.m?ts$/.test(file)

/** As TypeScript's users expect, an import may leave out the ending, or say .js for .ts. */
export function importedFile(file: string, exists = isFile): string | undefined {
  const endings = ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => path.normalize(file + ending))
  return [file, file.replace(/\.(m?)js$/, '.$1ts'), ...endings].find(exists)
}

/** The files that a source imports by relative paths, and those that they do in turn. */
export function importsOf(file: string, source: string, found = new Set<string>()): Set<string> {
  for (const [, , specifier] of source.matchAll(RELATIVE_IMPORT)) {
    const imported = importedFile(path.resolve(path.dirname(file), specifier))
    if (imported && found.size < found.add(imported).size && /\.[cm]?[jt]s$/.test(imported))
      importsOf(imported, readFileSync(imported, 'utf8'), found)
  }
  return found
}
