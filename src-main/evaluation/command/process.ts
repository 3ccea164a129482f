import type { Readable } from 'node:stream'
import { execa } from 'execa'
import pidtree from 'pidtree'
import { LIMITS } from '#shared/limits.ts'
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

/** Runs a command. Whatever it started is gone when this resolves. */
export async function runProcess(launch: Launch): Promise<Ending> {
  const { command, timeoutSeconds, signal } = launch
  const subprocess = execa(command[0], command.slice(1), {
    cwd: launch.folder,
    env: launch.environment,
    ...(launch.input === undefined ? { stdin: 'ignore' } : { input: launch.input }),
    shell: launch.isShell,
    buffer: false,
    reject: false,
    killDescendants: true,
  })
  const output = keepEnd(subprocess.stdout, KEPT_OUTPUT)
  const errorOutput = keepEnd(subprocess.stderr, KEPT_ERROR_OUTPUT)

  let hasExited = false
  let isLate = false
  let ending: Promise<void> | undefined
  const abort = (): void => {
    if (!hasExited && subprocess.pid !== undefined)
      ending ??= endTree(subprocess.pid, () => subprocess.kill('SIGKILL'))
  }
  const expire = (): void => {
    isLate = true
    abort()
  }
  let timer = timeoutSeconds ? setTimeout(expire, timeoutSeconds * 1000) : undefined
  signal.addEventListener('abort', abort)
  subprocess.nodeChildProcess.once('exit', () => {
    hasExited = true
    subprocess.kill('SIGKILL')
    clearTimeout(timer)
    timer = setTimeout(
      () => [subprocess.stdout, subprocess.stderr].forEach((stream) => stream.destroy()),
      TRAILING_MILLISECONDS,
    )
  })

  const result = await subprocess
  await ending
  clearTimeout(timer)
  signal.removeEventListener('abort', abort)
  let failure: string | undefined
  if (isLate) failure = `The command took longer than its timeout of ${timeoutSeconds} s.`
  else if (result.signal) failure = `The command was ended by ${result.signal}.`
  else if (result.exitCode === undefined) failure = `The command could not start: ${result.originalMessage}.`
  else if (result.exitCode !== 0) failure = `The command exited with code ${result.exitCode}.`
  return {
    failure,
    exitCode: isLate ? undefined : result.exitCode,
    output: output(),
    errorOutput: errorOutput(),
  }
}

/** Ends a process that leads its own session, and all that it started. */
export async function endTree(leader: number, killGroup: () => void, hasExited = false): Promise<void> {
  // Killing the process group misses children that made a group of their own, as `timeout` does.
  const descendants = hasExited ? [] : await pidtree(leader).catch(() => [])
  killGroup()
  for (const pid of descendants) killIfAlive(pid)
  // Such a child whose parent has gone is in no tree either, but still in the command's own session.
  if (process.platform !== 'win32') await execa('pkill', ['-KILL', '-s', String(leader)], { reject: false })
}

export function killIfAlive(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL')
  } catch {
    // It went with its group.
  }
}
