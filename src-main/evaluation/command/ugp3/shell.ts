import { spawn, type ChildProcessByStdio } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { Readable, Writable } from 'node:stream'
import { endGroup, endTree, guardTree, IS_WINDOWS } from '../../processTree.ts'
import { quote } from '../../shellQuote.ts'
import { KEPT_ERROR_OUTPUT, runProcess } from '../process.ts'

/** `cat` makes the output a true pipe: Node's own are sockets, on which `> /dev/stderr` fails. */
const START = `trap : TERM; /bin/sh -s 2>&1 | (trap '' TERM; exec cat)`

/** Such a line can take its subshell's place, which saves a process. */
const ONE_PROGRAM = /^(?!(\.|eval|exec|command|builtin|time|source) )[\w./][\w./+-]* [\w ./'=:,+-]*$/
const LOST = "The command's shell was ended."

type Child = ChildProcessByStdio<Writable, Readable, null>

export interface Call {
  line: string
  environment: Record<string, string>
  timeoutSeconds: number
  signal: AbortSignal
}

export interface Return {
  /** Why the line did not run to its end. */
  failure?: string
  exitCode?: number
  /** The end of both its streams. */
  printed: string
}

/** Runs lines in one folder. It stays open between them, as a small shell starts a process far faster than Node can. */
export class Shell {
  private readonly folder: string
  private readonly marker = randomUUID()
  private readonly ending = new RegExp(`${this.marker} (\\d+)\n`)
  private child: Child | undefined

  constructor(folder: string) {
    this.folder = folder
  }

  async run(call: Call): Promise<Return> {
    if (IS_WINDOWS) return this.runAlone(call)
    if (!this.child) {
      // An answer shows that every part of the pipe is proof against the signal below.
      const greeting = await this.exchange((this.child = this.start()), 'trap : TERM; code=0', call)
      if (!this.child) return { ...greeting, failure: greeting.failure ?? LOST }
    }
    const variables = Object.entries(call.environment).map(([name, value]) => `${name}=${quote(value)}`)
    const line = ONE_PROGRAM.test(call.line) ? `exec ${call.line}` : call.line
    // What the line leaves running is ended, or it could write the next candidate's fitness file.
    const script = `(export ${variables.join(' ')}; eval ${quote(line)}) </dev/null; code=$?; kill -s TERM 0`
    return this.exchange(this.child, script, call)
  }

  private async exchange(child: Child, script: string, { timeoutSeconds, signal }: Call): Promise<Return> {
    const { promise, resolve } = Promise.withResolvers<Omit<Return, 'printed'>>()
    let printed = ''
    const hear = (chunk: string): void => {
      printed += chunk
      const end = this.ending.exec(printed)
      printed = printed.slice(0, end?.index).slice(-KEPT_ERROR_OUTPUT)
      if (end) resolve({ exitCode: Number(end[1]) })
    }
    const lose = (): void => resolve({ failure: LOST })
    const late = { failure: `The command took longer than its timeout of ${timeoutSeconds} s.` }
    // If this process was suspended, the answer may be there unread.
    const timer = setTimeout(() => setImmediate(resolve, late), timeoutSeconds * 1000)
    child.stdout.on('data', hear)
    child.on('exit', lose).on('error', lose)
    signal.addEventListener('abort', lose)
    child.stdin.write(`${script}; echo ${this.marker} $code\n`)
    const result = await promise
    clearTimeout(timer)
    child.stdout.off('data', hear)
    child.off('exit', lose).off('error', lose)
    signal.removeEventListener('abort', lose)
    if (result.failure !== undefined) {
      await endTree(child)
      this.close()
    }
    return { ...result, printed }
  }

  close(): void {
    const { child } = this
    this.child = undefined
    if (!child) return
    endGroup(child)
    child.stdin.destroy()
    child.stdout.destroy()
  }

  private start(): Child {
    // Detached, it leads a process group of its own, which is all that `kill 0` reaches.
    const child = spawn('/bin/sh', ['-c', START], {
      cwd: this.folder,
      detached: true,
      stdio: ['pipe', 'pipe', 'ignore'],
    })
    const guard = guardTree(child)
    const forget = (): void => {
      guard?.kill('SIGKILL')
      if (this.child === child) this.close()
    }
    child.on('exit', forget).on('error', forget)
    child.stdin.on('error', () => {})
    child.stdout.setEncoding('utf8')
    return child
  }

  private async runAlone({ line, ...call }: Call): Promise<Return> {
    const { failure, exitCode, output, errorOutput } = await runProcess({
      ...call,
      command: [line],
      isShell: true,
      folder: this.folder,
    })
    const printed = (output + errorOutput).slice(-KEPT_ERROR_OUTPUT)
    return exitCode === undefined ? { failure, printed } : { exitCode, printed }
  }
}
