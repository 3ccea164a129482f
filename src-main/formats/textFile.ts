// The one place where users' files become text, and text becomes their files.
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { InputError } from '#shared/problems.ts'

const LARGEST_FILE = 256 * 2 ** 20

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  ENAMETOOLONG: 'its name is too long',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
}

/** Runs a file operation, and puts the usual causes of its failure in plain words. */
export function withFile<Result>(file: string, verb: string, operation: () => Result): Result {
  try {
    return operation()
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? '']
    throw cause ? new InputError(`Cannot ${verb} ${file}: ${cause}.`) : error
  }
}

/** Changes whenever the file does. Empty if it cannot be found. */
export function stampOf(file: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file)
    return `${mtimeMs} ${ctimeMs} ${size}`
  } catch {
    return ''
  }
}

export function readBytes(file: string): Uint8Array {
  return withFile(file, 'read', () => {
    if (statSync(file).size > LARGEST_FILE)
      throw new InputError(`Cannot read ${file}: it is larger than 256 MB.`)
    return readFileSync(file)
  })
}

export function readTextFile(file: string): string {
  return decodeText(readBytes(file), file)
}

/** Written beside the file and then moved over it, so that a crash leaves the old text or the new, never half. */
export function writeTextFile(file: string, text: string | Uint8Array): void {
  withFile(file, 'write', () => {
    const isThere = existsSync(file)
    const target = isThere ? realpathSync(file) : file
    const temporary = `${target}.${process.pid}.tmp`
    try {
      writeFileSync(temporary, text, { flush: true, mode: isThere ? statSync(target).mode : undefined })
      renameSync(temporary, target)
    } finally {
      rmSync(temporary, { force: true })
    }
  })
}

/** UTF-16 gives itself away by its byte-order mark, or by the zero half of its first character. */
export function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8'
}

/** A legacy code page cannot be told from its bytes, so it is refused rather than guessed. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = detectEncoding(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0].split('\n').length
    throw new InputError(
      `${file}:${line}: this is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`,
    )
  }
}
