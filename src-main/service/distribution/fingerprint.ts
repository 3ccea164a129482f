// What decides an evaluator's answer to a genome, and nothing that differs between two copies of one project.
import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'
import path from 'node:path'
import { measuredObjectives } from '#engine/goals.ts'
import { PROTOCOL, type Fingerprint } from '#evaluation/queue/protocol.ts'
import { withFile } from '#formats/textFile.ts'
import { version } from '../installation.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'

const CHUNK_BYTES = 1 << 20
/** What is installed differs from one machine to the next. */
const INSTALLED = /(^|[/\\])(node_modules|\.?venv)[/\\]/

const hashOf = (value: unknown, digits: number): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, digits)
/** Only the outer fields: further in, the order of genes or macros decides what a genome's bytes mean. */
const inOrder = (fields: object): unknown[] =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))

/** The evaluator's files, by the names that the project has for them. */
export function decidingFiles(loaded: LoadedProject): Map<string, string> {
  const exposure = loaded.evaluator?.kind.exposure?.(loaded.evaluator.settings, loaded.folder)
  const { command = [], folder = loaded.folder, files = [] } = exposure ?? {}
  const written = [...command.join(' ').matchAll(/>\s*["']?([^\s;&|<>()'"`]+)/g)].map(([, name]) => name)
  const isOwn = (name: string): boolean =>
    !INSTALLED.test(name) && (!path.isAbsolute(name) || name.startsWith(loaded.folder + path.sep))
  const named = files.filter((name) => isOwn(name) && !written.includes(name))
  return new Map(
    named
      .map((name) => path.resolve(folder, name))
      .map(
        (file) => [path.relative(loaded.folder, file).replaceAll(path.sep, '/').normalize(), file] as const,
      )
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  )
}

/** A file with no NUL near its start is text, whose line endings do not count. */
function hashFile(file: string): string {
  const hash = createHash('sha256')
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES)
  const descriptor = openSync(file, 'r')
  try {
    let isText: boolean | undefined
    let carried = ''
    for (let length; (length = readSync(descriptor, buffer)) > 0;) {
      const chunk = buffer.subarray(0, length)
      if (!(isText ??= !chunk.includes(0))) {
        hash.update(chunk)
        continue
      }
      const text = (carried + chunk.toString('latin1')).replaceAll('\r\n', '\n')
      carried = chunk.at(-1) === 13 ? '\r' : ''
      hash.update(text.slice(0, text.length - carried.length), 'latin1')
    }
    return hash.update(carried).digest('hex')
  } finally {
    closeSync(descriptor)
  }
}

export function fingerprintOf(loaded: LoadedProject, files = decidingFiles(loaded)): Fingerprint {
  const { project, goals } = loaded.requirePlan()
  // Retries are the run's business.
  const settings = inOrder({ ...loaded.evaluator?.settings, retries: undefined })
  const parts: [string, unknown][] = [
    ["Cultivar's version", [version(), PROTOCOL]],
    ['the representation', inOrder(project.representation)],
    ["the evaluator's settings", JSON.stringify(settings).replaceAll('\\r\\n', '\\n')],
    ['the constants', inOrder(project.constants)],
    ['the measures asked for', [measuredObjectives(goals.objectives), goals.measures.toSorted()]],
    ...[...(loaded.plugins?.files.sources ?? [])]
      .sort()
      .map(([name, source]): [string, string] => [`the plug-in ${name}`, source.replaceAll('\r\n', '\n')]),
    ...[...files].map(([name, file]): [string, string] => [
      `the file ${name}`,
      withFile(file, 'read', () => hashFile(file)),
    ]),
  ]
  return { whole: hashOf(parts, 32), parts: parts.map(([name, part]) => [name, hashOf(part, 8)]) }
}
