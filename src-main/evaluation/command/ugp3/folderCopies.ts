import { constants, mkdtempSync, realpathSync, rmSync, type Stats } from 'node:fs'
import { copyFile, lstat, mkdir, readdir, readlink, symlink, utimes } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { InputError, messageOf } from '#shared/problems.ts'

const MOST_ENTRIES = 50_000
const MOST_BYTES = 2 * 2 ** 30
/** For each folder above the one that is copied. */
const MOST_NEIGHBOURS = 5000
const SKIPPED = /^(\.git|\.hg|\.svn)$|\.cultivar-run$/
/** Large, and only read. */
const LINKED = /^(node_modules|\.?venv)$/

interface Entry {
  file: string
  status: Stats
}

/** Private copies of a folder, each made when it is first asked for. */
export class FolderCopies {
  private readonly folder: string
  private readonly skipped: Set<string>
  private workspace: string | undefined
  private listing: Promise<Entry[]> | undefined

  /** `skipped` are names in the folder, or real paths. They are never opened: closing a database's file drops its locks. */
  constructor(folder: string, skipped: readonly string[]) {
    this.folder = realpathSync(folder)
    this.skipped = new Set(skipped.map((name) => path.resolve(this.folder, name)))
  }

  /** The copy stands at the folder's own path under a new root, among links to its neighbours, so `../tools` resolves. */
  async make(name: string, signal: AbortSignal): Promise<string> {
    const entries = await (this.listing ??= this.list())
    this.workspace ??= realpathSync(mkdtempSync(path.join(tmpdir(), 'cultivar-')))
    const root = path.join(this.workspace, name)
    const placeOf = (file: string): string => path.join(root, file.slice(path.parse(file).root.length))
    await mkdir(placeOf(this.folder), { recursive: true })
    for (let inner = this.folder; inner !== path.dirname(inner); inner = path.dirname(inner)) {
      const outer = path.dirname(inner)
      const neighbours = (await readdir(outer).catch(() => [])).sort().slice(0, MOST_NEIGHBOURS)
      // The one on the way to the copy is there already, and Windows may refuse links altogether.
      await Promise.allSettled(
        neighbours.map((other) => symlink(path.join(outer, other), path.join(placeOf(outer), other))),
      )
    }
    for (const entry of entries) {
      if (signal.aborted) break
      await this.copy(entry, placeOf).catch((error: NodeJS.ErrnoException) => {
        // What has gone since, or cannot be read, is of no use to the evaluator either.
        if (error.code !== 'ENOENT' && error.code !== 'EACCES')
          throw new InputError(`Cannot copy ${entry.file} for a worker: ${messageOf(error)}.`)
      })
    }
    return placeOf(this.folder)
  }

  remove(): void {
    if (this.workspace) rmSync(this.workspace, { recursive: true, force: true, maxRetries: 3 })
  }

  private async copy({ file, status }: Entry, placeOf: (file: string) => string): Promise<void> {
    const copy = placeOf(file)
    if (status.isSymbolicLink()) {
      const target = await readlink(file)
      await symlink(
        `${target}${path.sep}`.startsWith(this.folder + path.sep) ? placeOf(target) : target,
        copy,
      )
    } else if (status.isFile()) {
      await copyFile(file, copy, constants.COPYFILE_FICLONE)
      // `make` goes by dates.
      await utimes(copy, status.atimeMs / 1000, status.mtimeMs / 1000)
    } else if (LINKED.test(path.basename(file))) await symlink(file, copy, 'junction')
    else await mkdir(copy, { mode: status.mode | 0o700 })
  }

  /** Each folder comes before what it holds. */
  private async list(): Promise<Entry[]> {
    const entries: Entry[] = []
    const folders = [this.folder]
    let bytes = 0
    for (const folder of folders) {
      for (const name of await readdir(folder).catch(() => [])) {
        const file = path.join(folder, name)
        if (SKIPPED.test(name) || this.skipped.has(file)) continue
        const status = await lstat(file).catch(() => undefined)
        if (!status || !(status.isFile() || status.isDirectory() || status.isSymbolicLink())) continue
        if (status.isDirectory() && !LINKED.test(name)) folders.push(file)
        bytes += status.size
        if (entries.push({ file, status }) > MOST_ENTRIES || bytes > MOST_BYTES)
          throw new InputError(
            `Each worker needs a copy of ${this.folder}, which holds more than ${bytes > MOST_BYTES ? '2 GB' : '50,000 files'}. ` +
              'Give the evaluator a "folder" of its own, or move large data out and link to it.',
          )
      }
    }
    return entries
  }
}
