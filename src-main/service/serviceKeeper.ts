import { existsSync, renameSync, statSync } from 'node:fs'
import path from 'node:path'
import { withFile } from '#formats/textFile.ts'
import { contract, requestSchema, type Event, type Output, type Reply } from '#shared/contract.ts'
import { maySetAside } from '#shared/subjects/database.ts'
import { InputError } from '#shared/problems.ts'
import { StorageError } from '#store/faults.ts'
import { refusalOf, Service, troubleOf } from './service.ts'
import { numberedFile } from './projects/projectPaths.ts'

/** The endings of a database's files. Its log may hold its latest commits, so they move together. */
const PARTS = ['-shm', '-wal', '']

/**
 * A `Service` for the desktop window, which has no terminal to print a refusal on. While the database will not
 * open, it stays up to say why, and to try again when asked.
 */
export class ServiceKeeper {
  private readonly file: string
  private readonly emit: (event: Event) => void
  private state: Service | StorageError

  constructor(file: string, emit: (event: Event) => void) {
    this.file = path.resolve(file)
    this.emit = emit
    this.state = this.open()
  }

  async dispatch(message: unknown): Promise<Reply> {
    const { state } = this
    if (state instanceof Service) return state.dispatch(message)
    const { id = -1, name, input } = requestSchema.safeParse(message).data ?? {}
    try {
      if (name === 'database.status') return { id, output: { isOpen: false, trouble: troubleOf(state) } }
      if (name !== 'database.open') throw state
      return { id, output: this.tryAgain(contract[name].input.parse(input).setAside) }
    } catch (error) {
      return { id, refusal: refusalOf(error) }
    }
  }

  async close(): Promise<void> {
    if (this.state instanceof Service) await this.state.close()
  }

  private open(): Service | StorageError {
    try {
      return new Service(this.file, this.emit)
    } catch (error) {
      if (error instanceof StorageError) return error
      throw error
    }
  }

  /** It is tried as it is first, since the user may have put a sound one in its place. */
  private tryAgain(isSetAside: boolean): Output<'database.open'> {
    this.state = this.open()
    const isUnusable = this.state instanceof StorageError && maySetAside(this.state)
    const keptAs = isSetAside && isUnusable ? this.setAside() : undefined
    if (keptAs) this.state = this.open()
    this.emit({ event: 'runs.changed' })
    if (this.state instanceof StorageError) throw this.state
    return { keptAs }
  }

  private setAside(): string {
    const { file } = this
    if (statSync(file).isDirectory())
      throw new InputError(`${file} is a folder, which Cultivar does not move.`)
    const { dir, name, ext } = path.parse(file)
    const isFree = (other: string): boolean => !PARTS.some((ending) => existsSync(other + ending))
    const keptAs = numberedFile(path.join(dir, `${name} set aside`), ext, isFree)
    for (const ending of PARTS)
      if (existsSync(file + ending))
        withFile(file + ending, 'move', () => renameSync(file + ending, keptAs + ending))
    return keptAs
  }
}
