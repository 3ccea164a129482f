import { fork, type ChildProcess } from 'node:child_process'
import type { Event, Message, Request } from '#shared/contract.ts'

const FIRST_RETRY_MILLISECONDS = 300
const LONGEST_RETRY_MILLISECONDS = 10_000
const QUIT_MILLISECONDS = 15_000

/** Keeps the engine process running, and passes messages to and from it. */
export class EngineSupervisor {
  /** Undefined until the engine has first come up or failed to. */
  state: Extract<Event, { event: 'engine' }> | undefined
  private readonly entry: string
  private readonly deliver: (message: Message) => void
  private child: ChildProcess | undefined
  private retry: NodeJS.Timeout | undefined
  private delay = FIRST_RETRY_MILLISECONDS
  private isQuitting = false

  constructor(entry: string, deliver: (message: Message) => void) {
    this.entry = entry
    this.deliver = deliver
    this.start()
  }

  /** A request that finds no engine is dropped; the page fails it on hearing that the engine is down. */
  send(request: Request): void {
    if (this.child?.connected) this.child.send(request, () => {})
  }

  /** Resolves once the engine has paused its runs and gone. */
  async quit(): Promise<void> {
    this.isQuitting = true
    clearTimeout(this.retry)
    const { child } = this
    if (!child) return
    const deadline = setTimeout(() => child.kill('SIGKILL'), QUIT_MILLISECONDS)
    await new Promise((resolve) => {
      child.once('exit', resolve)
      if (child.connected) child.disconnect()
    })
    clearTimeout(deadline)
  }

  private start(): void {
    const child = fork(this.entry, {
      execPath: process.env.CULTIVAR_NODE || process.execPath,
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    })
    this.child = child
    let cause: string | undefined
    // JSON, since V8's own format has changed: what Electron 43 and later write, Node 24 cannot read.
    child.on('message', (text: string) => {
      const message: Message = JSON.parse(text)
      if (!('event' in message) || message.event !== 'engine') return this.deliver(message)
      cause = message.message
      if (message.isUp) this.delay = FIRST_RETRY_MILLISECONDS
      this.deliver((this.state = message))
    })
    const restart = (how: string): void => {
      if (this.child !== child) return
      this.child = undefined
      if (this.isQuitting) return
      const message =
        cause ??
        `The engine stopped (${how}) and is starting again. Runs are saved up to their last generation.`
      this.deliver((this.state = { event: 'engine', isUp: false, message, crash: cause ? undefined : how }))
      this.retry = setTimeout(() => this.start(), this.delay)
      this.delay = Math.min(2 * this.delay, LONGEST_RETRY_MILLISECONDS)
    }
    child.on('error', (error) => restart(error.message))
    child.on('exit', (code, signal) => restart(signal ?? `exit code ${code}`))
  }
}
