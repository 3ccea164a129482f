import { InputError, suggest } from '../problems.ts'

/** One of the forms in which an individual can be used outside Cultivar. */
export interface CodeFormat {
  name: string
  label: string
  /** Of its files, the usual one first. Where formats share an ending, it means the first of them. */
  endings: readonly string[]
  summary: string
}

export function formatNamed(formats: readonly CodeFormat[], name: string): CodeFormat {
  const found = formats.find((format) => format.name === name)
  if (found) return found
  const names = formats.map((format) => format.name)
  throw new InputError(
    names.length === 0
      ? 'Designs of this kind cannot be written as code.'
      : `Designs of this kind have no format "${name}".${suggest(name, names)}`,
  )
}
