// Gets a checkout ready to use. Like every script that npm starts, it runs on Node 20 with nothing installed.
import { spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'
import { modernNode, ownNode, root } from '../bin/runtime.js'

const inRoot = (/** @type {string} */ name) => path.join(root, name)
const changedAt = (/** @type {string} */ file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0

/** The environment in which `node`, and so every tool, is one that Cultivar runs on. */
export function toolEnvironment() {
  const folders = [path.dirname(modernNode()), inRoot('node_modules/.bin'), process.env.PATH]
  return { ...process.env, PATH: folders.join(path.delimiter) }
}

/**
 * The command that starts one of the checkout's tools. It goes round the `.cmd` files of Windows, which need a shell.
 * @param {string} name Of the package, and of its program.
 * @param {string[]} words
 */
export function tool(name, ...words) {
  const folder = inRoot(`node_modules/${name}`)
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
  // Vite runs on Node 20 too.
  return [ownNode() ?? process.execPath, path.join(folder, bin[name]), ...words]
}

/** The same for npm, which on Windows is installed beside Node. */
export function npm(/** @type {string[]} */ ...words) {
  const beside = path.join(path.dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js')
  const entry = [process.env.npm_execpath ?? '', beside].find(
    (file) => file.endsWith('npm-cli.js') && existsSync(file),
  )
  return entry ? [process.execPath, entry, ...words] : ['npm', ...words]
}

/** npm hands its flags down to scripts. These were meant for its own job, such as `install -g`, and not for ours. */
const OUTER_FLAGS = /^npm_config_(global|location|force|dry_run|json|omit|allow_scripts|install_links)$/i

/**
 * Runs a command, and exits if it fails. Its output goes to standard error, which leaves standard
 * output to the command line's results.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [environment]
 */
export function mustRun([program, ...words], environment = process.env, folder = root) {
  const { status, error } = spawnSync(program, words, {
    cwd: folder,
    env: Object.fromEntries(Object.entries(environment).filter(([name]) => !OUTER_FLAGS.test(name))),
    stdio: ['ignore', 2, 2],
  })
  if (status === 0) return
  console.error(`"${[program, ...words].join(' ')}" failed${error ? `: ${error.message}` : ''}.`)
  process.exit(1)
}

export function ensureInstalled() {
  const isCurrent =
    changedAt(inRoot('node_modules/.package-lock.json')) + 5000 >= changedAt(inRoot('package-lock.json'))
  if (isCurrent && existsSync(inRoot('node_modules/vite'))) return
  console.error('Installing dependencies…')
  // No package needs its install script. SQLite's would ask for a compiler, and not use it.
  const install = existsSync(inRoot('node_modules/vite')) ? ['install', '--no-save'] : ['ci']
  mustRun(npm(...install, '--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error'))
}

/** Every system's Node has the same command, and npm 10 deletes it along with the packages for the other systems. */
function ensureNodeLinked() {
  const node = ownNode()
  if (!node || existsSync(inRoot('node_modules/.bin/node'))) return
  mustRun(npm('rebuild', path.basename(path.resolve(node, '..', '..')), '--ignore-scripts', '--silent'))
}

const BUILDS = {
  node: {
    sources: ['src-shared', 'src-main', 'vite.node.config.ts', 'package-lock.json'],
    command: ['vite', 'build', '--config', 'vite.node.config.ts', '--logLevel', 'warn'],
  },
  renderer: {
    sources: [
      'src-shared',
      'src-renderer',
      'src-main/hosts/desktop',
      'electron.vite.config.ts',
      'package-lock.json',
    ],
    command: ['electron-vite', 'build', '--logLevel', 'warn'],
  },
}

/** @returns {number} */
function latestChange(/** @type {string} */ file) {
  const inside = statSync(file).isDirectory()
    ? readdirSync(file).map((name) => latestChange(path.join(file, name)))
    : []
  return Math.max(changedAt(file), ...inside)
}

/** Two commands started at once must not build over each other. */
function withBuildLock(/** @type {() => void} */ work) {
  const lock = inRoot('out/.building')
  const unlock = () => rmSync(lock, { recursive: true, force: true })
  while (mkdirSync(lock, { recursive: true }) === undefined) {
    if (Date.now() - changedAt(lock) > 60_000) unlock()
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
  }
  process.once('exit', unlock)
  work()
  process.off('exit', unlock)
  unlock()
}

/**
 * Builds those of the parts whose sources have changed.
 * @param {(keyof typeof BUILDS)[]} parts
 */
export function ensureBuilt(parts = ['node', 'renderer']) {
  ensureInstalled()
  ensureNodeLinked()
  for (const part of parts) {
    const { sources, command } = BUILDS[part]
    const stamp = inRoot(`out/${part}/.built`)
    const isStale = () => sources.some((source) => latestChange(inRoot(source)) > changedAt(stamp))
    if (!isStale()) continue
    withBuildLock(() => {
      if (!isStale()) return
      const startedAt = new Date()
      mustRun(tool(command[0], ...command.slice(1)))
      writeFileSync(stamp, '')
      utimesSync(stamp, startedAt, startedAt)
    })
  }
}
