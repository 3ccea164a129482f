import type { ChildProcess } from 'node:child_process'
import type { Readable } from 'node:stream'
// Unlike Node's own, it can start a .cmd or .bat file on Windows, and quotes its arguments.
import { spawn } from 'cross-spawn'
import { LIMITS } from '#shared/limits.ts'
import { AS_LEADER, endGroup, endTree } from '../processTree.ts'
import { onText } from './outputText.ts'

/** Only the end of each stream is kept, so a chatty command cannot fill the memory. */
const KEPT_OUTPUT = LIMITS.outputLine + 1000
export const KEPT_ERROR_OUTPUT = 1 << 14
/** How long output may trail a command's exit, when something it left behind holds the pipes open. */
const TRAILING_MILLISECONDS = 2000

export interface Launch {
  command: readonly string[]
  folder: string
  environment: Record<string, string>
  input?: string
  /** The command is one line for the system's shell. */
  isShell?: boolean
  timeoutSeconds?: number
  signal: AbortSignal
}

export interface Ending {
  failure?: string
  /** Present if it ran to its end. */
  exitCode?: number
  output: string
  errorOutput: string
}

function keepEnd(stream: Readable | null, length: number): () => string {
  let text = ''
  onText(stream, (chunk) => (text = (text + chunk).slice(-length)))
  return () => text
}

const unstarted = ({ message }: Error): Ending => ({
  failure: `The command could not start: ${message}.`,
  output: '',
  errorOutput: '',
})

/** Runs a command. Whatever it started is gone when this resolves. */
export async function runProcess(launch: Launch): Promise<Ending> {
  const { command, input, timeoutSeconds, signal } = launch
  let child: ChildProcess
  try {
    child = spawn(command[0], command.slice(1), {
      ...AS_LEADER,
      cwd: launch.folder,
      env: { ...process.env, ...launch.environment },
      stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
      shell: launch.isShell,
    })
  } catch (error) {
    return unstarted(error as Error)
  }
  // A command need not read its input.
  child.stdin?.on('error', () => {}).end(input)
  const output = keepEnd(child.stdout, KEPT_OUTPUT)
  const errorOutput = keepEnd(child.stderr, KEPT_ERROR_OUTPUT)

  let isLate = false
  let ending: Promise<void> | undefined
  const abort = (): void => void (ending ??= endTree(child))
  const expire = (): void => {
    isLate = true
    abort()
  }
  let timer = timeoutSeconds ? setTimeout(expire, timeoutSeconds * 1000) : undefined
  signal.addEventListener('abort', abort)
  child.once('exit', () => {
    endGroup(child)
    clearTimeout(timer)
    timer = setTimeout(() => child.stdio.forEach((stream) => stream?.destroy()), TRAILING_MILLISECONDS)
  })

  const error = await new Promise<Error | void>((resolve) =>
    child.on('error', resolve).on('close', () => resolve()),
  )
  await ending
  clearTimeout(timer)
  signal.removeEventListener('abort', abort)
  if (error) return unstarted(error)
  const { exitCode, signalCode } = child
  let failure: string | undefined
  if (isLate) failure = `The command took longer than its timeout of ${timeoutSeconds} s.`
  else if (signalCode) failure = `The command was ended by ${signalCode}.`
  else if (exitCode !== 0) failure = `The command exited with code ${exitCode}.`
  return {
    failure,
    exitCode: isLate ? undefined : (exitCode ?? undefined),
    output: output(),
    errorOutput: errorOutput(),
  }
}
