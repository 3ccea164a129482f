import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { messageOf } from '#shared/problems.ts'
import { isFile } from '../isFile.ts'
import { defineEvaluator } from '../definition.ts'
import { createScript } from './evaluator.ts'
import { scriptSettings, type ScriptSettings } from './settings.ts'
import { HELD_NAME, importsOf } from './sources.ts'
import { syntaxErrorIn } from './syntax.ts'

/** The script's own file, if it has one, and all that it imports from around it. */
function filesOf({ file, source = '' }: ScriptSettings, folder: string): string[] {
  const entry = path.resolve(folder, file ?? HELD_NAME)
  if (file === undefined) return [...importsOf(entry, source)]
  return isFile(entry) ? [...importsOf(entry, readFileSync(entry, 'utf8'), new Set([entry]))] : []
}

export const script = defineEvaluator({
  name: 'script',
  summary: 'Calls a JavaScript or TypeScript function that scores the candidates.',
  settings: scriptSettings,

  check(settings, folder, problems) {
    const { file, source } = settings
    if ((file === undefined) === (source === undefined))
      return problems.error(['evaluator'], 'Give the script either as a "file" or as its "source".')
    const place = ['evaluator', file === undefined ? 'source' : 'file']
    const own = source === undefined ? undefined : syntaxErrorIn(HELD_NAME, source)
    if (own) {
      const message = `Line ${own.line}: ${own.message}`
      problems.list.push({ severity: 'error', path: place, message, offset: own.offset })
    }
    try {
      const files = filesOf(settings, folder)
      if (file !== undefined && files.length === 0)
        problems.error(place, `There is no file "${file}" in ${folder}.`)
      for (const one of files.filter((name) => /\.[cm]?[jt]s$/.test(name))) {
        const bytes = readFileSync(one)
        const fault = syntaxErrorIn(one, bytes.toString())
        if (!isUtf8(bytes) || bytes.subarray(0, 2).includes(0))
          problems.error(place, `Save ${path.relative(folder, one)} as UTF-8, which is all that Node reads.`)
        else if (fault)
          problems.error(place, `${path.relative(folder, one)}, line ${fault.line}: ${fault.message}`)
      }
    } catch (error) {
      problems.error(place, `Cannot read the script: ${messageOf(error)}.`)
    }
  },

  exposure: (settings, folder) => ({
    command: [],
    isShell: false,
    folder,
    files: filesOf(settings, folder).map((file) => path.relative(folder, file)),
    source: settings.source,
  }),

  create: createScript,
})
