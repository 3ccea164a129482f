// Where Cultivar's own files are, in a checkout and in an installed package alike.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import envPaths from 'env-paths'

function findRoot(folder: string): string {
  const isRoot = existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder
  return isRoot ? folder : findRoot(path.dirname(folder))
}

const root = findRoot(import.meta.dirname)

export const installation = {
  examples: path.join(root, 'resources', 'examples'),
  renderer: path.join(root, 'out', 'renderer'),
  commandStarter: path.join(root, 'out', 'node', 'commandStarter.js'),
  flushThread: path.join(root, 'out', 'node', 'flushThread.js'),
  runThread: path.join(root, 'out', 'node', 'runThread.js'),
  scriptWorker: path.join(root, 'out', 'node', 'scriptWorker.js'),
}

export function version(): string {
  return JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')).version
}

/** Shared by the window and the command line. */
export function defaultDatabaseFile(): string {
  return process.env.CULTIVAR_DB || path.join(envPaths('cultivar', { suffix: '' }).data, 'cultivar.db')
}
