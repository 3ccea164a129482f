import { named, oneOf } from '#engine/kinds.ts'
import { isOnlooker } from '#engine/model.ts'
import type { Plan } from '#engine/plan.ts'
import type { Problems } from '#shared/problems.ts'
import { validate } from '#shared/project/validate.ts'
import type { Draw, PreviewKind } from './definition.ts'
import { evaluator } from './evaluator.ts'
import { html } from './html.ts'
import { painting } from './painting.ts'
import { pixels } from './pixels.ts'
import { plot } from './plot.ts'
import { findRoute } from './route.ts'
import { svg } from './svg.ts'
import { text } from './text.ts'
import { tour } from './tour.ts'

export const previews: readonly PreviewKind[] = [text, svg, html, pixels, tour, plot, painting, evaluator]

export const previewSchema = oneOf('kind', previews)

/** Nothing if the project has no preview, or it reported an error. */
export function compilePreview(plan: Plan, problems: Problems): Draw | undefined {
  const written =
    plan.project.preview ??
    plan.representation.defaultPreview ??
    (isOnlooker(plan.judge) ? { kind: painting.name } : findRoute(plan) && { kind: tour.name })
  const settings = written && validate(previewSchema, written, ['preview'], problems)
  return (
    settings &&
    problems.attempt(['preview'], () => named(previews, settings.kind).prepare(settings, plan, problems))
  )
}
