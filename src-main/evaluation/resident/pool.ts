import { InputError } from '#shared/problems.ts'
import { ResidentProcess, type Answer, type Patience, type Program } from './process.ts'

export interface Terms {
  /** The first line that each process is sent, if any. */
  greeting?: string
  start: Patience
  call: Patience
  /** Further starts to try after one that fails. */
  retries: number
}

/** A process for each worker, started when it is first needed and again whenever it has gone. */
export class ResidentPool {
  private readonly program: Program
  private readonly terms: Terms
  private readonly processes = new Map<number, ResidentProcess>()
  private lastId = 0

  constructor(program: Program, terms: Terms) {
    this.program = program
    this.terms = terms
  }

  /** Each request is its fields, as JSON without the braces. Throws if no process will start, which is no candidate's fault. */
  async ask(worker: number, requests: readonly string[], signal: AbortSignal): Promise<Answer> {
    let resident = this.processes.get(worker)
    if (!resident?.isAlive) resident = await this.start(worker, signal)
    if (!resident) return { failure: 'Cancelled.', output: '', errorOutput: '' }
    const first = this.lastId + 1
    const lines = requests.map((fields) => `{"id":${++this.lastId},${fields}}`)
    return resident.ask(first, lines, this.terms.call, signal)
  }

  close(): void {
    for (const resident of this.processes.values()) resident.close()
    this.processes.clear()
  }

  private async start(worker: number, signal: AbortSignal): Promise<ResidentProcess | undefined> {
    const { greeting, start, retries } = this.terms
    for (let tries = 0; !signal.aborted; tries++) {
      const resident = new ResidentProcess(this.program)
      this.processes.set(worker, resident)
      const {
        messages: [message] = [],
        failure,
        isLate,
        errorOutput,
      } = await resident.ask(0, greeting ? [greeting] : [], start, signal)
      if (message?.ready && resident.isAlive) return resident
      await resident.end()
      const reason = failure ?? message?.error ?? `${this.program.title} exited as soon as it was ready.`
      if (!signal.aborted && (isLate || tries >= retries))
        throw new InputError(`${reason}\n${errorOutput}`.trim())
    }
    return undefined
  }
}
