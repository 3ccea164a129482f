const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK', 'disconnect'] as const

/**
 * Calls `listener` on Ctrl-C or Ctrl-Break, on `kill`, when the terminal closes, and when the process that forked
 * this one goes. One key press can arrive several times, through npm and the launcher, so a repeat
 * means nothing more.
 */
export function onShutdown(listener: () => void): void {
  for (const ending of ENDINGS) process.on(ending, listener)
}
