import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

export const root = path.join(import.meta.dirname, '..', '..')
export const acceptance = (name) => path.join(root, 'tests', 'acceptance', `${name}.cultivar.json`)
export const example = (name) => path.join(root, 'resources', 'examples', `${name}.cultivar.json`)
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))

/** A folder with a space and an accent in its name, as users' folders have. */
export class Workspace {
  folder = mkdtempSync(path.join(tmpdir(), 'cultivar tést-'))
  database = this.path('runs.db')

  path(name) {
    return path.join(this.folder, name)
  }

  write(name, content) {
    mkdirSync(path.dirname(this.path(name)), { recursive: true })
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content, null, 2))
    return this.path(name)
  }

  project(content) {
    return this.write('test.cultivar.json', content)
  }

  lines(name) {
    try {
      return readFileSync(this.path(name), 'utf8').split('\n').filter(Boolean)
    } catch {
      return []
    }
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

/** A zombie has ended, though its id still answers until something reaps it. */
export function isAlive(pid) {
  try {
    process.kill(Number(pid), 0)
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}
