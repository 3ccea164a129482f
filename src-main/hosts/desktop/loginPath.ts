import { spawnSync } from 'node:child_process'

const PATIENCE_MILLISECONDS = 5000
/** In a session of its own, an interactive shell cannot take over a terminal. */
const APART = { detached: true }
/** Start-up files may print anything, and `printenv` reads the same in every shell. */
const QUESTION = 'echo; echo CULTIVAR_PATH; /usr/bin/printenv PATH'

/** The PATH that the user has in a terminal, or the given one if their shell does not say. */
export function loginPath(environment: NodeJS.ProcessEnv): string {
  const { stdout } = spawnSync(environment.SHELL || '/bin/zsh', ['-i', '-l', '-c', QUESTION], {
    ...APART,
    env: environment,
    stdio: ['ignore', 'pipe', 'ignore'],
    encoding: 'utf8',
    timeout: PATIENCE_MILLISECONDS,
    // An interactive shell ignores SIGTERM.
    killSignal: 'SIGKILL',
  })
  return /^CULTIVAR_PATH\n(.+)$/m.exec(stdout ?? '')?.[1] ?? environment.PATH ?? ''
}
