import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import path from 'node:path'
import { PROJECT_SUFFIX, type Example } from '#shared/projects.ts'
import { installation } from './installation.ts'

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

/** Both the place and the text must be an example's: a saved run could claim any path. */
export function isShippedExample(file: string, source: string): boolean {
  const isThere = existsSync(file) && realpathSync(path.dirname(file)) === realpathSync(installation.examples)
  return isThere && readFileSync(file, 'utf8') === source
}
