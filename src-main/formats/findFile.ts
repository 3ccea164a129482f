import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'

const loosely = (name: string): string => name.normalize().toLowerCase()

function entryLike(folder: string, name: string): string | undefined {
  if (existsSync(path.join(folder, name))) return name
  try {
    const alike = readdirSync(folder).filter((entry) => loosely(entry) === loosely(name))
    return alike.length === 1 ? alike[0] : undefined
  } catch {
    return undefined
  }
}

/**
 * The full path of a file that a project names. Windows and macOS overlook letter case and how an accent is
 * composed, so a project from there finds its files here too, if only one fits. Otherwise it is the path as written.
 */
export function findFile(folder: string, name: string): string {
  const written = path.resolve(folder, name)
  if (existsSync(written)) return written
  const wanted = path.resolve(folder, name.replaceAll('\\', '/'))
  let found = path.parse(wanted).root
  for (const part of wanted.slice(found.length).split(path.sep)) {
    const entry = entryLike(found, part)
    if (entry === undefined) return written
    found = path.join(found, entry)
  }
  return found
}
