// Gets a checkout ready to use. Like every script that npm starts, it runs on Node 20 with nothing installed.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { modernNode, root } from '../bin/runtime.js'

const inRoot = (/** @type {string} */ name) => path.join(root, name)
const changedAt = (/** @type {string} */ file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0

/** The environment in which `node`, and so every tool, is one that Cultivar runs on. */
export function toolEnvironment() {
  const folders = [path.dirname(modernNode()), inRoot('node_modules/.bin'), process.env.PATH]
  return { ...process.env, PATH: folders.join(path.delimiter) }
}

/**
 * Runs a command in the checkout, and exits if it fails. Its output goes to standard error, which
 * leaves standard output to the command line's results.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} environment
 */
function mustRun([program, ...words], environment) {
  const shell = process.platform === 'win32'
  const { status } = spawnSync(program, words, {
    cwd: root,
    env: environment,
    stdio: ['ignore', 2, 2],
    shell,
  })
  if (status === 0) return
  console.error(`"${[program, ...words].join(' ')}" failed.`)
  process.exit(1)
}

export function ensureInstalled() {
  const isCurrent =
    changedAt(inRoot('node_modules/.package-lock.json')) + 5000 >= changedAt(inRoot('package-lock.json'))
  if (isCurrent && existsSync(inRoot('node_modules/vite'))) return
  console.error('Installing dependencies…')
  // Only Node's own package needs its install script. SQLite's would ask for a compiler, and not use it.
  const install = existsSync(inRoot('node_modules/vite')) ? ['install', '--no-save'] : ['ci']
  mustRun(['npm', ...install, '--include=dev', '--ignore-scripts', '--loglevel=error'], process.env)
  spawnSync('npm rebuild node --loglevel=error', { cwd: root, stdio: ['ignore', 'ignore', 2], shell: true })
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
  for (const part of parts) {
    const { sources, command } = BUILDS[part]
    const stamp = inRoot(`out/${part}/.built`)
    const isStale = () => sources.some((source) => latestChange(inRoot(source)) > changedAt(stamp))
    if (!isStale()) continue
    withBuildLock(() => {
      if (!isStale()) return
      const startedAt = new Date()
      mustRun(command, toolEnvironment())
      writeFileSync(stamp, '')
      utimesSync(stamp, startedAt, startedAt)
    })
  }
}
