// Running plug-ins from their texts. Node's own loader would read the disk, and keep a module for ever.
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { compileFunction } from 'node:vm'
import { transform } from 'sucrase'
import { importedFile, isTypeScript } from '#evaluation/script/sources.ts'
import type { PluginFiles } from './files.ts'

const SEEDED_MATH: unknown = Object.defineProperties(
  {},
  {
    ...Object.getOwnPropertyDescriptors(Math),
    random: {
      value() {
        throw new Error(
          'Math.random would keep the run from being repeated. Use the `random` that you are given.',
        )
      },
    },
  },
)

/** Gives a function from a file's full path to its exports. */
export function moduleLoader({ folder, sources }: PluginFiles): (file: string) => unknown {
  const texts = new Map([...sources].map(([name, source]) => [path.resolve(folder, name), source]))
  const modules = new Map<string, { exports: unknown }>()

  function importFrom(file: string, specifier: string): unknown {
    if (isBuiltin(specifier)) return createRequire(file)(specifier)
    if (!/^\.\.?\//.test(specifier))
      throw new Error(
        `A plug-in can import only its own files and Node's modules, and "${specifier}" is neither.`,
      )
    const found = importedFile(path.resolve(path.dirname(file), specifier), (other) => texts.has(other))
    if (!found) throw new Error(`There is no file "${specifier}" to import.`)
    return load(found)
  }

  function load(file: string): unknown {
    const source = texts.get(file) as string
    if (file.endsWith('.json')) return JSON.parse(source)
    if (modules.has(file)) return modules.get(file)?.exports
    const module = { exports: {} }
    modules.set(file, module)
    // Every line stays where it was. The block lets the file declare any of the parameters' names.
    const { code } = transform(source, {
      transforms: isTypeScript(file) ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
    })
    const run = compileFunction(`'use strict';{${code}\n}`, ['module', 'exports', 'require', 'Math'], {
      filename: file,
    })
    run(module, module.exports, (specifier: string) => importFrom(file, specifier), SEEDED_MATH)
    return module.exports
  }

  return load
}
