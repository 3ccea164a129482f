// Where Cultivar's own files are, in a checkout and in an installed package alike.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import envPaths from 'env-paths'

function findRoot(folder: string): string {
  const isRoot = existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder
  return isRoot ? folder : findRoot(path.dirname(folder))
}

const root = findRoot(import.meta.dirname)
const dataFolder = envPaths('cultivar', { suffix: '' }).data

/** An AppImage is mounted somewhere new each time, but a run of an example must find its files again. */
function lastingExamples(): string {
  const shipped = path.join(root, 'resources', 'examples')
  const mount = process.env.APPIMAGE && process.env.APPDIR
  if (!mount || path.relative(mount, root).startsWith('..')) return shipped
  const copy = path.join(dataFolder, 'examples')
  mkdirSync(copy, { recursive: true })
  for (const name of readdirSync(shipped)) {
    const [file, bytes] = [path.join(copy, name), readFileSync(path.join(shipped, name))]
    if (existsSync(file) && readFileSync(file).equals(bytes)) continue
    writeFileSync(`${file}.tmp`, bytes)
    renameSync(`${file}.tmp`, file)
  }
  return copy
}

export const installation = {
  examples: lastingExamples(),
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
  return process.env.CULTIVAR_DB || path.join(dataFolder, 'cultivar.db')
}
