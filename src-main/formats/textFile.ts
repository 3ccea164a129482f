// The one place where users' files become text, and text becomes their files.
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import { decodeData, decodeText, type Decoded } from './decoding.ts'

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  ELOOP: 'its links lead in a circle',
  ERR_INVALID_ARG_VALUE: 'no file can have such a name',
  ENAMETOOLONG: 'its name is too long',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota on the disk is used up',
  EFBIG: 'it would pass the limit on file size',
}

/** Runs a file operation, and puts the usual causes of its failure in plain words. */
export function withFile<Result>(file: string, verb: string, operation: () => Result): Result {
  try {
    return operation()
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? '']
    throw cause ? new InputError(`Cannot ${verb} ${file}: ${cause}.`, { cause: error }) : error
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

export function readBytes(file: string, most: number = LIMITS.dataBytes): Uint8Array {
  return withFile(file, 'read', () => {
    const status = statSync(file)
    if (status.size > most)
      throw new InputError(`Cannot read ${file}: it is larger than ${inMegabytes(most)}.`)
    // It might never end, and could not be read twice.
    if (!status.isFile() && !status.isDirectory())
      throw new InputError(`Cannot read ${file}: it is a pipe or a device, not a file.`)
    return readFileSync(file)
  })
}

/** A project, or code. */
export function readTextFile(file: string): string {
  return decodeText(readBytes(file, LIMITS.projectBytes), file)
}

/** Data that has no setting for its code page. */
export function readDataFile(file: string): Decoded {
  return decodeData(readBytes(file), file)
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
