import { statSync } from 'node:fs'

/** Any text may be asked about, even one that cannot be a path. */
export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile()
  } catch {
    return false
  }
}
