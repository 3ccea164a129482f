import { findElectron } from './electron.js'
import { modernNode, root, runCommandLine, runToEnd } from './runtime.js'

export { findElectron }

/** An Electron that fails sooner than this never showed a window. */
const START_MILLISECONDS = 5000

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** @returns {{ electron: string, words: string[], environment: NodeJS.ProcessEnv } | { obstacle: string }} */
export function planWindow() {
  if (!hasDisplay()) return { obstacle: 'There is no display' }
  const electron = findElectron()
  if (!electron) return { obstacle: 'Electron could not be downloaded' }
  return {
    electron,
    // Chromium refuses to start as root with its sandbox.
    words: process.getuid?.() === 0 ? ['--no-sandbox'] : [],
    environment: { CULTIVAR_NODE: modernNode(), ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  }
}

/** Opens the desktop window or, where that cannot be, serves the same application to a browser. */
export async function openApplication() {
  const plan = planWindow()
  if ('electron' in plan) {
    const startedAt = Date.now()
    let wasToldToStop = false
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => (wasToldToStop = true))
    process.exitCode = await runToEnd(plan.electron, [root, ...plan.words], { env: plan.environment })
    if (process.exitCode === 0 || wasToldToStop || Date.now() - startedAt > START_MILLISECONDS) return
    process.exitCode = 0
  }
  console.error(
    `${'obstacle' in plan ? plan.obstacle : 'Electron could not start'}, so Cultivar is served to your browser instead.`,
  )
  await runCommandLine(['serve'])
}
