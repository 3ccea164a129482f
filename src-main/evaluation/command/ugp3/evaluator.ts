import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'
import { inMegabytes, LIMITS } from '#shared/limits.ts'
import { InputError } from '#shared/problems.ts'
import type { Evaluator, EvaluatorContext, Job, Outcome } from '../../definition.ts'
import { decodeOutput } from '../outputText.ts'
import { OWN_NODE, STORED_OUTPUT, type CommandSettings } from '../settings.ts'
import { readFitnessLine, splitFitnessFile } from './fitnessFile.ts'
import { FolderCopies } from './folderCopies.ts'
import { quote } from '../../shellQuote.ts'
import { Shell } from './shell.ts'

export const STOP_FILE = 'UGP3_STOP_REQUESTED'
const LIST_FILE = 'individualsToEvaluate.txt'
const TIMEOUT_SECONDS = 3600
/** An evaluator that spoils this many batches in a row probably reads one file only. */
const MOST_SPOILT_BATCHES = 3

interface Desk {
  folder: string
  shell: Shell
}

interface Answer {
  lines: string[]
  asksToStop: boolean
  /** Why there are no lines. */
  failure: string
  printed: string
}

/** Calls an evaluator written for MicroGP 3, each worker in its own copy of the folder. */
export class Ugp3Evaluator implements Evaluator {
  readonly retries: number
  private readonly settings: CommandSettings
  private readonly context: EvaluatorContext
  private readonly fitnessFile: string
  private readonly copies: FolderCopies
  private readonly desks = new Map<number, Desk>()
  private spoiltBatches = 0

  constructor(settings: CommandSettings, context: EvaluatorContext) {
    this.retries = settings.retries
    this.settings = settings
    this.context = context
    this.fitnessFile = settings.fitnessFile ?? 'fitness.out'
    const { databaseFile } = context
    const database = existsSync(databaseFile) ? realpathSync(databaseFile) : databaseFile
    this.copies = new FolderCopies(context.folder, [
      STOP_FILE,
      ...['', '-wal', '-shm'].map((ending) => database + ending),
    ])
  }

  get batch(): number {
    const { fileName, batch = 1 } = this.settings
    return fileName.includes('%s') && this.spoiltBatches < MOST_SPOILT_BATCHES ? batch : 1
  }

  async evaluate(job: Job, worker: number, signal: AbortSignal): Promise<Outcome> {
    const { lines, asksToStop, failure, printed } = await this.call([job], worker, signal)
    // Its further lines could pass for other candidates'.
    if (lines.length > 1 && 'measures' in readFitnessLine(lines[1], this.context))
      this.spoiltBatches = Infinity
    const outcome = lines.length > 0 ? this.read(lines[0]) : { failure, output: '' }
    const errorOutput = 'failure' in outcome ? printed : printed.slice(-STORED_OUTPUT)
    return { ...outcome, asksToStop, errorOutput }
  }

  /** Lines carry no names, so with one too few or too many, none can be trusted to be its candidate's. */
  async evaluateTogether(
    jobs: readonly Job[],
    worker: number,
    signal: AbortSignal,
  ): Promise<Outcome[] | undefined> {
    const { lines, asksToStop } = await this.call(jobs, worker, signal)
    const outcomes = lines.length === jobs.length ? lines.map((line) => this.read(line)) : []
    if (!outcomes.some(({ measures }) => measures)) this.spoiltBatches++
    else if (this.spoiltBatches < MOST_SPOILT_BATCHES) this.spoiltBatches = 0
    if (outcomes.length === 0 || outcomes.some(({ measures }) => !measures)) return undefined
    return outcomes.map((outcome) => ({ ...outcome, asksToStop, errorOutput: '' }))
  }

  close(): void {
    for (const { shell } of this.desks.values()) shell.close()
    this.copies.remove()
  }

  private read(line: string): Omit<Outcome, 'errorOutput'> {
    return { ...readFitnessLine(line, this.context), output: line.slice(0, STORED_OUTPUT) }
  }

  private async call(jobs: readonly Job[], worker: number, signal: AbortSignal): Promise<Answer> {
    const { folder, shell } = this.desks.get(worker) ?? (await this.openDesk(worker, signal))
    if (signal.aborted) return { lines: [], asksToStop: false, failure: 'Cancelled.', printed: '' }
    const inside = (name: string): string => path.join(folder, name)
    const names = this.namesFor(jobs)
    // Removed first, so that neither an old result is read nor a link written through.
    for (const name of [this.fitnessFile, LIST_FILE, ...names]) remove(inside(name))
    names.forEach((name, index) => {
      if (name !== path.basename(name)) makeRoomFor(name, folder)
      writeFileSync(inside(name), jobs[index].text)
    })
    writeFileSync(inside(LIST_FILE), `${names.join('\n')}\n`)

    const line = this.settings.command.join(' ').trim()
    const { failure, exitCode, printed } = await shell.run({
      line: [line.replaceAll(OWN_NODE, () => quote(process.execPath)), ...names.map(quote)].join(' '),
      environment: {
        UGP3_OFFSPRING: names.join(' '),
        UGP3_FITNESS_FILE: this.fitnessFile,
        UGP3_GENERATION: String(jobs[0].generation ?? 0),
        UGP3_VERSION: '3.4',
        UGP3_TAGLINE: 'Cultivar',
        CULTIVAR_SEED: jobs.map(({ seed = 0 }) => seed).join(' '),
        ...(line.includes(OWN_NODE) && { ELECTRON_RUN_AS_NODE: '1' }),
      },
      // A batch gets no more than one candidate does, or a slow one would pass in company and fail alone.
      timeoutSeconds: this.settings.timeout ?? TIMEOUT_SECONDS,
      signal,
    })
    const text = failure === undefined ? readSmallFile(inside(this.fitnessFile)) : undefined
    const { lines, asksToStop } = splitFitnessFile(text ?? '')
    const hasStopFile = remove(inside(STOP_FILE)) || existsSync(path.join(this.context.folder, STOP_FILE))
    for (const name of names) remove(inside(name))
    const lack = text === undefined ? 'wrote no' : 'put no line in'
    return {
      lines,
      asksToStop: asksToStop || hasStopFile,
      failure: failure ?? `The command ${lack} ${this.fitnessFile}, and exited with code ${exitCode}.`,
      printed,
    }
  }

  /** The trials of one individual, and its variants, share its id. */
  private namesFor(jobs: readonly Pick<Job, 'id'>[]): string[] {
    const seen = new Set<number>()
    return jobs.map(({ id = 1 }, index) => {
      const tag = seen.has(id) ? `${id}X${index}` : String(id)
      seen.add(id)
      return this.settings.fileName.replaceAll('%s', tag)
    })
  }

  private async openDesk(worker: number, signal: AbortSignal): Promise<Desk> {
    const folder = await this.copies.make(`worker-${worker + 1}`, signal)
    for (const name of [this.fitnessFile, ...this.namesFor([{}])]) makeRoomFor(name, folder)
    const desk = { folder, shell: new Shell(folder) }
    this.desks.set(worker, desk)
    return desk
  }
}

/** Makes the folders on the way to a file, none of which may be a link out of the copy. */
function makeRoomFor(name: string, copy: string): void {
  let folder = copy
  for (const part of path.dirname(path.normalize(name)).split(path.sep)) {
    folder = path.join(folder, part)
    if (!existsSync(folder)) mkdirSync(folder)
    if (!(realpathSync(folder) + path.sep).startsWith(copy + path.sep))
      throw new InputError(
        `"${name}" lies behind a link out of the evaluator's folder, where workers would share it.`,
      )
  }
}

/** Whether there was anything to remove. */
function remove(file: string): boolean {
  const status = lstatSync(file, { throwIfNoEntry: false })
  if (status?.isDirectory()) rmSync(file, { recursive: true })
  else if (status) unlinkSync(file)
  return status !== undefined
}

function readSmallFile(file: string): string | undefined {
  const status = statSync(file, { throwIfNoEntry: false })
  if (!status?.isFile()) return undefined
  return status.size > LIMITS.fitnessFileBytes
    ? `(more than ${inMegabytes(LIMITS.fitnessFileBytes)})`
    : decodeOutput(readFileSync(file))
}
