// Node's module hooks, for TypeScript and for a script that the project holds. They serve both `register` and `registerHooks`.
import { readFileSync } from 'node:fs'
import type { LoadFnOutput, ResolveFnOutput } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { transform } from 'sucrase'
import { importedFile, isTypeScript } from '../sources.ts'

/** Every line stays where it was. Node's own stripping is off in version 22, and knows no enums. */
const withoutTypes = (source: string): string =>
  transform(source, { transforms: ['typescript'], disableESTransforms: true }).code

let held: { url: string; source: string } | undefined

export function initialize(given: typeof held): void {
  held = given
}

export function resolve<Context extends { parentURL?: string; conditions: string[] }>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => ResolveFnOutput,
): ResolveFnOutput {
  if (specifier === held?.url) return { url: specifier, shortCircuit: true }
  const { parentURL, conditions } = context
  const isNeighbour =
    /^\.\.?\//.test(specifier) && parentURL?.startsWith('file:') && [...conditions].includes('import')
  const file = isNeighbour && importedFile(fileURLToPath(new URL(specifier, parentURL)))
  return next(file ? pathToFileURL(file).href : specifier, context)
}

export function load<Context>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => LoadFnOutput,
): LoadFnOutput {
  if (!url.startsWith('file:') || !isTypeScript(url)) return next(url, context)
  const source = url === held?.url ? held.source : readFileSync(new URL(url), 'utf8')
  return { format: 'module', source: withoutTypes(source), shortCircuit: true }
}
