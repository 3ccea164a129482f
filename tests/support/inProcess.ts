import { vi } from 'vitest'
import { execute } from '#hosts/cli/program.ts'

const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']

/** The real command line on the workspace's database, without the cost of a process. One call at a time, and with full paths. */
export async function cultivarHere(workspace, ...words) {
  const printed = { stdout: '', stderr: '' }
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((printed[name] += text))),
  )
  const listeners = new Set(ENDINGS.flatMap((ending) => process.listeners(ending)))
  try {
    await execute([...words.map(String), '--db', workspace.database])
    return { ...printed, exitCode: process.exitCode ?? 0 }
  } finally {
    process.exitCode = undefined
    for (const spy of spies) spy.mockRestore()
    // They would keep the test runner from ending this process.
    for (const ending of ENDINGS)
      for (const listener of process.listeners(ending))
        if (!listeners.has(listener)) process.off(ending, listener)
  }
}

export async function jsonHere(workspace, ...words) {
  const { stdout, stderr } = await cultivarHere(workspace, ...words, '--json')
  if (!stdout) throw new Error(stderr)
  return JSON.parse(stdout)
}
