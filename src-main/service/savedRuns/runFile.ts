// A run file is a database of one run, gzipped.
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import { constants, createGunzip, createGzip } from 'node:zlib'
import { withFileLater, writeStreamed } from '#formats/streamedFile.ts'
import { withFile } from '#formats/textFile.ts'
import { toJson } from '#shared/json.ts'
import { counted } from '#shared/numbers.ts'
import type { Pacer } from '#shared/pacer.ts'
import { InputError, messageOf } from '#shared/problems.ts'
import type { Objective } from '#shared/project/schema.ts'
import type { RunDetails } from '#shared/subjects/runs.ts'
import { RUN_FILE_ENDING } from '#shared/subjects/savedRuns.ts'
import { copyRun } from '#store/upkeep/copy.ts'
import { Database } from '#store/database.ts'
import { StorageError } from '#store/faults.ts'
import { openForeignFile } from '#store/upkeep/foreignFile.ts'
import { getRun } from '#store/tables/runs.ts'
import { verifyRun, verifyTable } from '#store/upkeep/verify.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import { SavedRun, storedProject } from './savedRun.ts'

const SQLITE_HEADER = { start: 'SQLite format 3\0', length: 100, pageSizeAt: 16, pageCountAt: 28 }
const STALE_MILLISECONDS = 86_400_000
const NOT_A_RUN = 'it is not a run that Cultivar exported'

export const isRunFile = (file: string): boolean => file.toLowerCase().endsWith(RUN_FILE_ENDING)

/** What a process that was killed has left. */
function removeStaleScratch(prefix: string): void {
  for (const name of readdirSync(path.dirname(prefix))) {
    const folder = path.join(path.dirname(prefix), name)
    if (!folder.startsWith(prefix) || !/^[a-z\d]{6}$/i.test(folder.slice(prefix.length))) continue
    const changedAt = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity
    if (Date.now() - changedAt > STALE_MILLISECONDS) rmSync(folder, { recursive: true, force: true })
  }
}

/** Beside the file that is to be written, since the system's temporary folder may be held in memory. */
async function withScratchFile<Result>(
  beside: string,
  work: (file: string) => Promise<Result>,
): Promise<Result> {
  const prefix = `${path.resolve(beside)}.transfer-`
  const folder = withFile(beside, 'write', () => {
    removeStaleScratch(prefix)
    return mkdtempSync(prefix)
  })
  try {
    return await work(path.join(folder, 'run.db'))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

export function writeRunFile(source: Database, run: number, file: string, pacer: Pacer): Promise<void> {
  return withScratchFile(file, (scratch) =>
    writeStreamed(file, async (stream) => {
      const target = new Database(scratch)
      await copyRun(target, { source, run }, pacer).finally(() => target.close())
      await pipeline(createReadStream(scratch), createGzip({ level: constants.Z_BEST_SPEED }), stream)
    }).catch((error: unknown) => {
      // The user has never heard of the scratch file.
      if (!(error instanceof StorageError) || error.file !== scratch) throw error
      throw new InputError(`Cannot write ${file}: ${error.detail}.`, { cause: error })
    }),
  )
}

/** Lets through only a database, and no more of it than its header announces. */
async function* onlyDatabase(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const { start, length, pageSizeAt, pageCountAt } = SQLITE_HEADER
  let [head, bytes] = [Buffer.alloc(0), 0]
  const announced = (): number => head.readUInt16BE(pageSizeAt) * head.readUInt32BE(pageCountAt)
  for await (const chunk of chunks) {
    if (head.length < length) head = Buffer.concat([head, chunk])
    bytes += chunk.length
    if (head.length >= length && (head.toString('latin1', 0, start.length) !== start || bytes > announced()))
      throw new InputError(NOT_A_RUN)
    yield chunk
  }
  if (head.length < length) throw new InputError(NOT_A_RUN)
  if (bytes < announced()) throw new InputError('it is cut short')
}

/** Whatever goes wrong in reading the file is the file's fault. */
async function blaming<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  return withFileLater(file, 'import', () =>
    work().catch((error: NodeJS.ErrnoException) => {
      if (error.syscall) throw error
      const message = messageOf(error).replace(/\.$/, '')
      let cause = error instanceof InputError ? message : `it is damaged (${message})`
      if (error instanceof StorageError)
        cause = error.kind === 'damaged' ? `it is damaged (${error.detail})` : error.detail
      if (error instanceof StorageError && error.kind === 'newer') cause += '. Update Cultivar'
      if (error.code === 'Z_BUF_ERROR') cause = 'it is cut short'
      if (message === 'incorrect header check') cause = NOT_A_RUN
      throw new InputError(`Cannot import ${file}: ${cause}.`, { cause: error })
    }),
  )
}

function checkGoals(objectives: Objective[], details: RunDetails, isPareto = details.isPareto): void {
  const goalsOf = (list: Objective[]): string => toJson(list.map(({ name, goal }) => [name, goal]))
  if (goalsOf(objectives) !== goalsOf(details.objectives) || isPareto !== details.isPareto)
    throw new Error("its objectives are not its project's")
}

async function onlyRunOf(source: Database, pacer: Pacer): Promise<{ run: number; loaded: LoadedProject }> {
  const count = source.number('SELECT count(*) FROM runs')
  if (count !== 1) throw new InputError(`it holds ${counted(count, 'run')}, not one`)
  source.run('UPDATE runs SET deleted_at = NULL, owner_seen_at = NULL')
  const details = getRun(source, source.number('SELECT id FROM runs'))
  verifyTable(source, details.run)
  // To import a file runs none of its code, so a project with plug-ins is compiled only once the run is opened.
  const loaded = storedProject(source, details, true)
  if (loaded.plugins) {
    if (!loaded.plugins.pending || !loaded.project)
      throw new Error('its project or its plug-ins cannot be read')
    checkGoals(loaded.project.objectives, details)
    await verifyRun(source, details, pacer)
    return { run: details.run, loaded }
  }
  const saved = new SavedRun(source, details.run)
  const { project, ranking } = saved.plan
  checkGoals(project.objectives, details, ranking.isPareto)
  await verifyRun(source, details, pacer)
  for (const member of saved.population()) saved.plan.representation.print(member.genome)
  return saved
}

/** The file is checked whole before the database is touched. */
export async function importRunFile(
  database: Database,
  file: string,
  pacer: Pacer,
): Promise<{ run: number; notes: string[] }> {
  // A database that cannot be written to says so itself, before the scratch file beside it fails.
  database.write(() => {})
  return withScratchFile(database.file, async (scratch) => {
    const source = await blaming(file, async () => {
      await pipeline(createReadStream(file), createGunzip(), onlyDatabase, createWriteStream(scratch))
      return openForeignFile(scratch)
    })
    try {
      const { run, loaded } = await blaming(file, () => onlyRunOf(source, pacer))
      // Merely looking for a folder on another computer would call on that computer.
      const isHere =
        !/^[\\/]{2}/.test(loaded.folder) && path.isAbsolute(loaded.folder) && existsSync(loaded.folder)
      const folder = isHere ? loaded.folder : path.dirname(path.resolve(file))
      const changes = { project_file: path.join(folder, path.win32.basename(loaded.file)), is_imported: 1 }
      const notes = loaded.evaluator
        ? [`Resuming it runs its evaluator in ${folder}: ${toJson(loaded.project?.evaluator)}`]
        : []
      if (loaded.plugins)
        notes.push(`To open it runs the plug-ins that it holds: ${loaded.plugins.files.entries.join(', ')}`)
      return { run: await copyRun(database, { source, run, changes }, pacer), notes }
    } finally {
      source.close()
    }
  })
}
