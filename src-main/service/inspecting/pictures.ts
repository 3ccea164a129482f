import type { Individual } from '#engine/individual.ts'
import { Random } from '#engine/random.ts'
import { previews } from '#formats/previews/index.ts'
import { safeSvg } from '#formats/previews/safeMarkup.ts'
import { FormulaFailure } from '#shared/formula/scope.ts'
import type { Picture } from '#shared/subjects/pictures.ts'
import { InputError, Problems } from '#shared/problems.ts'
import type { LoadedProject } from '../projects/loadedProject.ts'
import { drawIndividual } from '../projects/samples.ts'

/**
 * Every picture leaves the service through here, where an SVG is made safe.
 * A project with no preview shows its text. One individual that cannot be drawn does not spoil a gallery.
 */
export function pictureOf(loaded: LoadedProject, find: () => Individual, written?: Picture): Picture {
  try {
    const individual = find()
    const picture: Picture = written ??
      loaded.preview?.(individual) ?? {
        kind: 'text',
        text: loaded.requirePlan().representation.print(individual.genome),
      }
    return picture.kind === 'image' && picture.type === 'image/svg+xml'
      ? { ...picture, ...safeSvg(picture.data) }
      : picture
  } catch (error) {
    if (error instanceof InputError || error instanceof FormulaFailure)
      return { kind: 'missing', reason: error.message }
    throw error
  }
}

/** Only a warning, since other designs may well be drawn. */
export function checkPreview(loaded: LoadedProject, problems: Problems): void {
  const { plan, preview } = loaded
  const kind = previews.find(({ name }) => name === plan?.project.preview?.kind)
  if (!plan || !preview || !kind?.isCheckedBySample) return
  const sample = new Problems().attempt([], () => drawIndividual(plan, new Random(1)))
  const picture = sample && pictureOf(loaded, () => sample)
  if (picture?.kind === 'missing')
    problems.warn(['preview'], `A random design cannot be drawn. ${picture.reason}`)
}
