import path from 'node:path'
import { Random } from '#engine/random.ts'
import { createGenome } from '#engine/representations/library/breed.ts'
import { compileLibrary } from '#engine/representations/library/compile.ts'
import { librarySchema } from '#engine/representations/library/schema.ts'
import type { Fields } from '#shared/editing/document.ts'
import { Problems, type Path } from '#shared/problems.ts'
import { LibraryBuilder } from './constraintsLibrary.ts'
import { Notes } from './constraintsNotes.ts'
import { readSource } from './constraintsSource.ts'
import { parseXml, type XmlElement } from './xml.ts'

export interface ImportedConstraints {
  name: string
  /** A project's `representation`, of the kind `library`. */
  representation: Fields
  /** Whatever was changed or dropped, each as `FILE:LINE: remark`. */
  notes: string[]
}

/** A ugp3 constraints file as a library. Throws an `InputError` with the line if it cannot be one. */
export function importConstraints(file: string): ImportedConstraints {
  const root = parseXml(file)
  const notes = new Notes()
  const builder = new LibraryBuilder(readSource(root, notes), notes)
  const representation = builder.build()
  const originOf = ([group, name]: Path): XmlElement => builder.origins.get(`${group}.${name}`) ?? root

  const parsed = librarySchema.safeParse(representation)
  if (!parsed.success) {
    const [{ path: place, message }] = parsed.error.issues
    throw originOf(place as Path).error(`${String(place.at(-1))}: ${message}`)
  }
  const problems = new Problems()
  const library = compileLibrary(parsed.data, problems)
  if (library) problems.attempt([], () => createGenome(library, new Random(1)))
  for (const { severity, path: place, message } of problems.list) {
    if (severity === 'error') throw originOf(place.slice(1)).error(message)
    notes.add(originOf(place.slice(1)), message)
  }

  for (const unread of root.unread()) notes.add(unread, `Dropped ${unread.what}, which ugp3 does not use.`)
  const name = root.string('id', '').trim() || path.basename(file).split('.')[0] || 'Imported'
  return { name, representation, notes: notes.list(path.basename(file)) }
}
