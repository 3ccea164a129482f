import type { Individual } from '#engine/individual.ts'
import type { Picture } from '#shared/pictures.ts'
import { InputError } from '#shared/problems.ts'
import type { LoadedProject } from './projects.ts'

/** A project with no preview shows its text. One individual that cannot be drawn does not spoil a gallery. */
export function pictureOf(loaded: LoadedProject, find: () => Individual, written?: Picture): Picture {
  try {
    const individual = find()
    return (
      written ??
      loaded.preview?.(individual) ?? {
        kind: 'text',
        text: loaded.requirePlan().representation.print(individual.genome),
      }
    )
  } catch (error) {
    if (error instanceof InputError) return { kind: 'missing', reason: error.message }
    throw error
  }
}
