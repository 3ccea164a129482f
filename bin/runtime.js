import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)))

/** The SQLite addon crashes on a Node without Node-API 10. */
export const isModernNode = Number(process.versions.napi) >= 10

/** The `node_modules` folders in which this package's dependencies may be. */
export const packagePlaces = createRequire(import.meta.url).resolve.paths('electron') ?? []

/**
 * The folder of an installed package, or nothing.
 * @param {string} name
 */
export function packageFolder(name) {
  return packagePlaces.map((place) => path.join(place, name)).find((folder) => existsSync(folder))
}

/** The Node that comes as an optional dependency. There is a package for each system, so no install script is needed. */
export function ownNode() {
  const { platform, arch } = process
  const system =
    platform === 'win32' ? 'win' : platform === 'darwin' && arch === 'arm64' ? 'bin-darwin' : platform
  const folder = packageFolder(`node-${system}-${arch}`)
  const file = folder && path.join(folder, 'bin', platform === 'win32' ? 'node.exe' : 'node')
  return file && existsSync(file) ? file : undefined
}

/** A Node that the engine can run on. */
export function modernNode() {
  const node = isModernNode ? process.execPath : ownNode()
  if (node) return node
  console.error(
    `Cultivar needs Node 22.14 or newer. This is ${process.version}, and Cultivar's own copy is not installed. Use a newer Node, or install Cultivar again with --include=optional.`,
  )
  return process.exit(1)
}

/**
 * Runs a program in the foreground, passes signals on to it, and gives its exit code.
 * @param {string} program
 * @param {string[]} words
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function runToEnd(program, words, options) {
  const child = spawn(program, words, { stdio: 'inherit', ...options })
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])
  // On Windows the console signals the child itself, and `kill` would give it no time to save.
  const forward = (/** @type {NodeJS.Signals} */ signal) => process.platform !== 'win32' && child.kill(signal)
  for (const signal of signals) process.on(signal, forward)
  return new Promise((resolve) => {
    child.on('error', () => resolve(127))
    child.on('exit', (code) => resolve(code ?? 1))
  }).finally(() => signals.forEach((signal) => process.off(signal, forward)))
}

/** @param {string[]} words */
export async function runCommandLine(words) {
  const entry = path.join(root, 'out', 'node', 'cli.js')
  const node = modernNode()
  if (node === process.execPath) {
    process.argv = [node, entry, ...words]
    await import(pathToFileURL(entry).href)
  } else {
    // The channel carries nothing. Its closing tells the child that this process was killed.
    process.exitCode = await runToEnd(node, [entry, ...words], {
      stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    })
  }
}
