import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { PROJECT_SUFFIX, type Example } from '#shared/subjects/projects.ts'
import { installation } from '../installation.ts'

export function listExamples(): Example[] {
  const names = readdirSync(installation.examples).filter((name) => name.endsWith(PROJECT_SUFFIX))
  return names.sort().map((fileName) => {
    const file = path.join(installation.examples, fileName)
    const { name, description } = JSON.parse(readFileSync(file, 'utf8')) as Example
    const drawing = `${file.slice(0, -PROJECT_SUFFIX.length)}.svg`
    const picture = existsSync(drawing)
      ? `data:image/svg+xml;base64,${readFileSync(drawing, 'base64')}`
      : null
    return { name, file, description, picture }
  })
}

export function isAmongExamples(file: string): boolean {
  const folder = path.dirname(file)
  // Only the native kind settles letter case, on a disk that ignores it.
  return existsSync(folder) && realpathSync.native(folder) === realpathSync.native(installation.examples)
}

/** The evaluator must be the example's own: an edit, or a saved run, could name any other. */
export function isShippedEvaluator(file: string, evaluator: unknown): boolean {
  return (
    isAmongExamples(file) &&
    existsSync(file) &&
    isDeepStrictEqual(JSON.parse(readFileSync(file, 'utf8')).evaluator, evaluator)
  )
}
