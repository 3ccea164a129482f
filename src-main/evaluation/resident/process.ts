// A process that stays open and answers requests, a line of JSON each.
import type { ChildProcess } from 'node:child_process'
import type { Readable } from 'node:stream'
import { setImmediate as breathe } from 'node:timers/promises'
import { spawn } from 'cross-spawn'
import { LIMITS } from '#shared/limits.ts'
import { formatCount } from '#shared/numbers.ts'
import { onText } from '../command/outputText.ts'
import { KEPT_ERROR_OUTPUT } from '../command/process.ts'
import { STORED_OUTPUT } from '../command/settings.ts'
import { AS_LEADER, endTree, guardTree } from '../processTree.ts'
import { messageIn, quoted, type Message } from './messages.ts'

/** How long it gets to end by itself once its input is closed. */
const FAREWELL_MILLISECONDS = 1000
/** How long output may trail its exit, when something it left behind holds the pipes open. */
const TRAILING_MILLISECONDS = 500

export interface Program {
  /** What messages call it. */
  title: 'The command' | 'The script'
  command: readonly string[]
  folder: string
  environment: Record<string, string>
  /** It replies on descriptor 3, so that nothing it prints can pass for a reply. */
  hasOwnChannel?: boolean
}

export interface Patience {
  seconds: number
  /** The failure, if they run out. */
  failure: string
}

/** A message for each request, or the reason why not. In that case the process is gone, with all that it started. */
export interface Answer {
  messages?: Message[]
  failure?: string
  isLate?: boolean
  output: string
  errorOutput: string
}

type Heard = Omit<Answer, 'output' | 'errorOutput'>

export class ResidentProcess {
  private readonly program: Program
  private readonly child: ChildProcess
  private readonly guard: ChildProcess | undefined
  private readonly closed: Promise<unknown>
  private ending: Promise<void> | undefined
  private waiting: { id: number; count: number; messages: Message[]; settle(heard: Heard): void } | undefined
  private partial = ''
  private output = ''
  private errorOutput = ''

  constructor(program: Program) {
    const { title, command, folder, environment, hasOwnChannel } = program
    this.program = program
    const child = (this.child = spawn(command[0], command.slice(1), {
      cwd: folder,
      env: { ...process.env, ...environment },
      ...AS_LEADER,
      stdio: Array(hasOwnChannel ? 4 : 3).fill('pipe'),
    }))
    this.guard = guardTree(child)
    const listen = (descriptor: number, hear: (chunk: string) => void): void =>
      onText(
        (child.stdio?.[descriptor] as Readable | undefined)?.on('error', () => {}),
        hear,
      )
    listen(hasOwnChannel ? 3 : 1, (chunk) => this.hear(chunk))
    if (hasOwnChannel) listen(1, (chunk) => this.print(chunk))
    listen(2, (chunk) => (this.errorOutput = (this.errorOutput + chunk).slice(-KEPT_ERROR_OUTPUT)))
    child.stdin?.on('error', () => {})
    child.on('error', ({ message }) =>
      this.waiting?.settle({ failure: `${title} could not start: ${message}.` }),
    )
    child.on('exit', () => void this.end())
    this.closed = new Promise((resolve) => child.on('close', resolve))
    child.on('close', (code, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with code ${code}`
      const when = this.waiting?.id === 0 ? 'it was ready' : 'it replied'
      this.waiting?.settle({ failure: `${title} ${how} before ${when}.${this.hint()}` })
    })
  }

  get isAlive(): boolean {
    return !this.ending
  }

  /** Sends the lines, and waits for replies with ids that count up from `id`. The id 0 stands for being ready. */
  async ask(id: number, lines: readonly string[], patience: Patience, signal: AbortSignal): Promise<Answer> {
    const { promise, resolve } = Promise.withResolvers<Heard>()
    const settle = (heard: Heard): void => {
      this.waiting = undefined
      resolve(heard)
    }
    this.waiting = { id, count: Math.max(1, lines.length), messages: [], settle }
    const cancel = (): void => settle({ failure: 'Cancelled.' })
    const expire = (): void => settle({ failure: patience.failure + this.hint(), isLate: true })
    // If this thread was held up, the reply may be there unread.
    const timer = setTimeout(() => setImmediate(expire), patience.seconds * 1000)
    signal.addEventListener('abort', cancel)
    if (signal.aborted) cancel()
    else if (lines.length > 0) this.child.stdin?.write(`${lines.join('\n')}\n`)
    const heard = await promise
    clearTimeout(timer)
    signal.removeEventListener('abort', cancel)
    if (!heard.messages || (this.program.hasOwnChannel && heard.messages[0].isLast)) await this.end()
    // What it printed just before replying is in other pipes, which are read in this same turn.
    else await breathe()
    const answer = { ...heard, output: this.output, errorOutput: this.errorOutput }
    // What it printed while starting goes with its first candidate.
    if (id !== 0) this.output = this.errorOutput = ''
    return answer
  }

  /** The thread lives on until the process is gone. */
  close(): void {
    if (this.ending) return
    this.child.stdin?.end()
    const timer = setTimeout(() => void this.end(), FAREWELL_MILLISECONDS)
    void this.closed.then(() => clearTimeout(timer))
  }

  end(): Promise<void> {
    return (this.ending ??= this.kill())
  }

  private async kill(): Promise<void> {
    const { child } = this
    if (child.pid === undefined) return
    await endTree(child)
    this.guard?.kill('SIGKILL')
    const timer = setTimeout(() => child.stdio.forEach((stream) => stream?.destroy()), TRAILING_MILLISECONDS)
    await this.closed
    clearTimeout(timer)
  }

  private hear(chunk: string): void {
    const lines = chunk.split(chunk.includes('\r') ? /\r\n?|\n/ : '\n')
    lines[0] = this.partial + lines[0]
    this.partial = lines.pop() as string
    for (const line of lines) if (!this.take(line) && (this.output || line.trim())) this.print(`${line}\n`)
    // A whole reply that only lacks its line break would otherwise wait for the timeout.
    if (chunk.endsWith('}') && this.take(this.partial)) this.partial = ''
    if (this.partial.length <= LIMITS.replyLine) return
    if (this.partial.startsWith('{'))
      this.waiting?.settle({
        failure: `${this.program.title} gave a reply of more than ${formatCount(LIMITS.replyLine)} characters.`,
      })
    this.partial = this.partial.slice(-STORED_OUTPUT)
  }

  /** False if the line is just something printed. */
  private take(line: string): boolean {
    const { waiting } = this
    const found = waiting && messageIn(line, waiting.id === 0)
    if (!found) return false
    const { message, before } = found
    this.print(before)
    const { id, count, messages } = waiting
    if (id === 0 || message.id === id + messages.length) {
      if (messages.push(message) === count) waiting.settle({ messages })
    } else {
      const fault = message.id === undefined ? 'has no id' : `has the id ${JSON.stringify(message.id)}`
      waiting.settle({
        failure: `${this.program.title} is out of step: its reply ${fault}. Reply once to each request, with that request's id.`,
      })
    }
    return true
  }

  private print(text: string): void {
    this.output = (this.output + text).slice(-STORED_OUTPUT)
  }

  private hint(): string {
    if (this.program.hasOwnChannel) return ''
    if (this.partial.trim()) return ` It left a line unfinished: ${quoted(this.partial)}.`
    const last = this.output.trim().split('\n').at(-1)
    return last ? ` Its last line, ${quoted(last)}, is no reply.` : ''
  }
}
