// Ending a process together with all that it started, on each system.
import { spawn, type ChildProcess } from 'node:child_process'
import pidtree from 'pidtree'

export const IS_WINDOWS = process.platform === 'win32'

/** Spawned so, a process leads a session and a group of its own, by which its descendants are found. Windows has neither. */
export const AS_LEADER = { detached: !IS_WINDOWS, windowsHide: true }

/** Its input closes when Cultivar ends in any way at all, which no handler of ours could promise to see. */
const GUARD = 'read line; kill -s KILL -- "-$1"; pkill -KILL -s "$1"'

/** Starts a small shell that ends the leader's tree if this process dies first. Kill it once the leader is gone. */
export function guardTree({ pid }: ChildProcess): ChildProcess | undefined {
  if (IS_WINDOWS || pid === undefined) return undefined
  return spawn('/bin/sh', ['-c', GUARD, 'cultivar-guard', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => {})
}

/** Ends a process that was spawned as a leader, and all that it started. */
export async function endTree(leader: ChildProcess): Promise<void> {
  const { pid } = leader
  if (pid === undefined) return
  const hasExited = leader.exitCode !== null || leader.signalCode !== null
  if (IS_WINDOWS) {
    // The id of a process that has exited may be another's by now.
    if (!hasExited) await runQuietly('taskkill', ['/pid', String(pid), '/t', '/f'])
    return void leader.kill()
  }
  // Killing the process group misses children that made a group of their own, as `timeout` does.
  const descendants = hasExited ? [] : await pidtree(pid).catch(() => [])
  endGroup(leader)
  for (const descendant of descendants) killIfAlive(descendant)
  // Such a child whose parent has gone is in no tree either, but still in the leader's session. Only Linux can ask for that.
  await runQuietly('pkill', ['-KILL', '-s', String(pid)])
}

/** The part of `endTree` that costs nothing. */
export function endGroup({ pid }: ChildProcess): void {
  if (!IS_WINDOWS && pid !== undefined) killIfAlive(-pid)
}

function killIfAlive(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL')
  } catch {
    // It went with its group.
  }
}

const runQuietly = (program: string, words: string[]): Promise<unknown> =>
  new Promise((resolve) =>
    spawn(program, words, { stdio: 'ignore', windowsHide: true }).on('exit', resolve).on('error', resolve),
  )
