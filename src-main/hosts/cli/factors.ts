// Reading `--vary PATH=VALUE,VALUE`.
import { InvalidArgumentError } from 'commander'
import type { Factor } from '#shared/subjects/experiments.ts'
import { Problems } from '#shared/problems.ts'
import { JsonDocument } from '#shared/project/jsonDocument.ts'

/** Splits at the commas that are in no JSON text, list or object. */
function splitValues(text: string): string[] {
  const parts = ['']
  let depth = 0
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if (token === '[' || token === '{') depth++
    if (token === ']' || token === '}') depth--
    if (token === ',' && depth <= 0) parts.push('')
    else parts[parts.length - 1] += token
  }
  return parts.map((part) => part.trim())
}

function readValue(text: string): Factor['values'][number] {
  if (text === '') throw new InvalidArgumentError('A value is missing.')
  const problems = new Problems()
  const { value } = new JsonDocument(text, problems)
  if (value === Infinity || value === -Infinity) throw new InvalidArgumentError(`${text} is too large.`)
  if (!problems.hasErrors) return value as Factor['values'][number]
  if (/^["[{]/.test(text)) throw new InvalidArgumentError(`Cannot read ${text}: ${problems.list[0].message}`)
  return /^-?\.\d+$/.test(text) ? Number(text) : text
}

export function addFactor(text: string, before: Factor[] = []): Factor[] {
  const [, path, values] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? []
  if (!path)
    throw new InvalidArgumentError('Expected a setting and its values, as in search.population=50,100.')
  return [...before, { path, values: splitValues(values).map(readValue) }]
}
