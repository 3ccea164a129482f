// What can go wrong with the file itself, in words that say what to do about it.
import { statfsSync } from 'node:fs'
import path from 'node:path'
import type { Trouble, TroubleKind } from '#shared/subjects/database.ts'
import { messageOf } from '#shared/problems.ts'

/** With less than this free, a write that fails has met a full disk. */
export const LITTLE_ROOM = 1 << 20

const ANOTHER = 'name another file with --db or CULTIVAR_DB'

const WORDS: Record<TroubleKind, (file: string, detail: string) => string> = {
  full: (file, detail) =>
    `Cannot write to the database ${file}: ${detail}. What was saved before is safe. Make room, and try again.`,
  readOnly: (file, detail) =>
    `Cannot write to the database ${file}: ${detail}. Make it writable, or ${ANOTHER}.`,
  busy: (file) =>
    `The database ${file} is locked by another program, or by a Cultivar that is suspended. Close that or let it go on, and try again.`,
  damaged: (file, detail) =>
    `The database ${file} is damaged: ${detail}. Restore it from a backup, or move it away after exporting any runs that still open.`,
  newer: (file, detail) => `Cannot use the database ${file}: ${detail}. Update Cultivar.`,
  foreign: (file, detail) =>
    `Cannot open the database ${file}: ${detail}. It is untouched. Move it away, or ${ANOTHER}.`,
  unreachable: (file, detail) => `Cannot use the database ${file}: ${detail}. Mend that, or ${ANOTHER}.`,
}

/** The fault of the database's file or its disk, and not of a run or a request. */
export class StorageError extends Error implements Trouble {
  readonly kind: TroubleKind
  readonly file: string
  readonly detail: string

  constructor(kind: TroubleKind, file: string, detail: string, cause?: unknown) {
    super(WORDS[kind](file, detail), { cause })
    this.kind = kind
    this.file = file
    this.detail = detail
  }

  /** What was saved is whole, so a run that meets this pauses, and does not fail. */
  get isPassing(): boolean {
    return this.kind !== 'damaged'
  }

  /** The file is sound, but not one for this Cultivar: a mistake in the input. */
  get isWrongFile(): boolean {
    return this.kind === 'foreign' || this.kind === 'newer'
  }
}

/** Bytes free on the file's disk. Infinite if that cannot be told. */
export function roomBeside(file: string): number {
  try {
    const { bavail, bsize } = statfsSync(path.dirname(file))
    return bavail * bsize
  } catch {
    return Infinity
  }
}

const FULL = 'the disk is full'

/** By the codes of SQLite and of Node. The first that fits counts. */
const CAUSES: readonly (readonly [RegExp, TroubleKind, string])[] = [
  [/^(SQLITE_FULL|ENOSPC)/, 'full', FULL],
  [
    /^(SQLITE_IOERR_(WRITE|SHMOPEN|SHMSIZE|TRUNCATE|FSYNC)|EDQUOT|EFBIG)/,
    'full',
    'the disk takes no more, as when it is full, or a quota or a limit on file size is reached',
  ],
  [/^SQLITE_READONLY_DBMOVED/, 'unreachable', 'it was moved or deleted while it was open'],
  [/^(SQLITE_READONLY|EROFS)/, 'readOnly', 'it is read-only'],
  [/^(SQLITE_BUSY$|SQLITE_BUSY_RECOVERY|SQLITE_PROTOCOL)/, 'busy', 'it is locked'],
  [/^SQLITE_CORRUPT/, 'damaged', 'part of it is missing or overwritten'],
  [/^SQLITE_NOTADB/, 'foreign', 'it is not a database, or its beginning is overwritten'],
  [/^(SQLITE_IOERR|EIO)/, 'unreachable', 'its disk reports an error'],
  [/^(SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM)/, 'unreachable', 'permission was denied'],
  [/^ENOENT/, 'unreachable', 'its folder cannot be made'],
  [/^(ENOTDIR|EEXIST)/, 'unreachable', 'part of its path is not a folder'],
]

/** Nothing if the file is not to blame. */
export function storageErrorOf(error: unknown, file: string): StorageError | undefined {
  if (error instanceof StorageError) return error
  const code = String((error as { code?: unknown } | undefined)?.code)
  const [, kind, detail] = CAUSES.find(([pattern]) => pattern.test(code)) ?? []
  if (!kind || !detail) return undefined
  // SQLite knows a full disk only when it writes a page, and not when it makes or grows its other files.
  const isFull = /^SQLITE_(IOERR|CANTOPEN)/.test(code) && roomBeside(file) < LITTLE_ROOM
  return isFull ? new StorageError('full', file, FULL, error) : new StorageError(kind, file, detail, error)
}

/** For where nothing but the file can be to blame. */
export function blameFile(error: unknown, file: string): StorageError {
  return storageErrorOf(error, file) ?? new StorageError('unreachable', file, messageOf(error), error)
}
