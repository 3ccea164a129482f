// Reading a project's plug-ins without running any of them.
import { createHash } from 'node:crypto'
import path from 'node:path'
import { importsOf } from '#evaluation/script/sources.ts'
import { syntaxErrorIn } from '#evaluation/script/syntax.ts'
import { readTextFile, stampOf } from '#formats/textFile.ts'
import { InputError, type Problems } from '#shared/problems.ts'
import type { ConsentRequest } from '#shared/subjects/projects.ts'
import type { PluginSources } from '#store/tables/plugins.ts'

export const isCode = (name: string): boolean => /\.(?:[cm]?js|m?ts)$/.test(name)

export class PluginFiles {
  readonly folder: string
  /** As the project names them. */
  readonly entries: readonly string[]
  /** Of those, and of all that they import. What is agreed to, run and stored is this one reading. */
  readonly sources: PluginSources
  /** Each file, as it was just before it was read. */
  private readonly stamps = new Map<string, string>()

  /** A run gives the sources that it `kept`. */
  constructor(folder: string, entries: readonly string[], problems: Problems, kept?: PluginSources) {
    this.folder = folder
    this.entries = entries
    const read = new Map<string, string>()
    this.sources = kept ?? read
    const files = entries.map((name) => path.resolve(folder, name))
    entries.forEach((name, index) =>
      problems.attempt(['plugins', index], () => {
        if (files.indexOf(files[index]) < index) throw new InputError(`"${name}" is named twice.`)
        if (!isCode(name)) throw new InputError(`A plug-in is a .js or a .ts file, and "${name}" is neither.`)
        if (!kept) this.read(name, read)
        else if (!kept.has(name)) throw new InputError(`The run's copy of "${name}" is missing.`)
      }),
    )
  }

  get isCurrent(): boolean {
    return [...this.stamps].every(([file, stamp]) => stampOf(file) === stamp)
  }

  get request(): ConsentRequest {
    const { folder, entries } = this
    const sources = [...this.sources]
    const whole = JSON.stringify(['plugins', folder, entries, sources.toSorted()])
    return {
      fingerprint: createHash('sha256').update(whole).digest('hex'),
      ...{ isForPlugins: true, command: [], isShell: false, folder },
      files: sources.map(([name, preview]) => ({ name, preview, isCut: false })),
    }
  }

  private read(entry: string, sources: Map<string, string>): void {
    const take = (name: string): string => {
      const file = path.resolve(this.folder, name)
      this.stamps.set(file, stampOf(file))
      const source = readTextFile(file)
      const fault = isCode(name) && syntaxErrorIn(name, source)
      if (fault) throw new InputError(`${name}, line ${fault.line}: ${fault.message}`)
      sources.set(name, source)
      return source
    }
    const file = path.resolve(this.folder, entry)
    for (const imported of importsOf(file, take(entry))) {
      const name = path.join(path.dirname(entry), path.relative(path.dirname(file), imported))
      if (!this.stamps.has(imported)) take(name.replaceAll(path.sep, '/'))
    }
  }
}
