// The application with hot reload: in Electron where it can be had, and in a browser where not.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { modernNode, root, runToEnd } from '../bin/runtime.js'
import { planWindow } from '../bin/window.js'
import { ensureBuilt, tool, toolEnvironment } from './checkout.js'

ensureBuilt(['node'])
const tools = toolEnvironment()
const run = (/** @type {string[]} */ [program, ...words], /** @type {NodeJS.ProcessEnv} */ env) =>
  runToEnd(program, words, { cwd: root, env })
const plan = planWindow()

if ('electron' in plan) {
  const { electron, words, environment } = plan
  const env = {
    ...environment,
    PATH: tools.PATH,
    ELECTRON_EXEC_PATH: electron,
    NO_SANDBOX: words.length ? '1' : '',
  }
  process.exitCode = await run(tool('electron-vite', 'dev', '--watch'), env)
} else {
  console.error(`${plan.obstacle}, so Cultivar is served to your browser instead.`)
  const engine = spawn(modernNode(), ['out/node/cli.js', 'serve'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [line] = await once(/** @type {import('node:stream').Readable} */ (engine.stdout), 'data')
  const env = { ...tools, CULTIVAR_ENGINE_URL: /http\S+/.exec(String(line))?.[0] }
  process.exitCode = await run(tool('vite', '--config', 'vite.browser.config.ts'), env)
  engine.kill()
}
