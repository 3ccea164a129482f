// Changing how a function is represented, or what judges it.
import { HUMAN } from '../subjects/byEye.ts'
import type { Survey } from '../subjects/drafts.ts'
import { applyEdits, fieldsOf, valueAt, withValue, type Fields } from './document.ts'

const SIDES = ['inputs', 'outputs'] as const
/** The evaluators that name the inputs and the outputs. */
const JUDGES: readonly unknown[] = ['table', 'task', 'image']

/** No other setting of one kind, nor of its search, means anything to another. */
export function withFunctionKind(project: Fields, kind: string): Fields {
  const ports = Object.entries(fieldsOf(project.representation)).filter(([field]) =>
    SIDES.some((side) => side === field),
  )
  return applyEdits(project, [
    { path: ['representation'], value: { kind, ...Object.fromEntries(ports) } },
    { path: ['search'] },
  ])
}

/** A function leaves its inputs and outputs to an evaluator that names them, and keeps those of one that it leaves. */
export function withEvaluator(project: Fields, evaluator: unknown, ports: Survey['ports']): Fields {
  const [before, after] = [project.evaluator, evaluator].map((one) => fieldsOf(one).kind)
  // No search suits both scores and a person's choices.
  const search = (before === HUMAN) === (after === HUMAN) ? [] : [{ path: ['search'] }]
  const changed = applyEdits(withValue(project, ['evaluator'], evaluator), search)
  if (before === after || !['cgp', 'neat'].includes(String(valueAt(project, ['representation', 'kind']))))
    return changed
  const isJudged = JUDGES.includes(after)
  if (!isJudged && !ports?.areGiven) return changed
  return applyEdits(
    changed,
    SIDES.map((side) => ({ path: ['representation', side], value: isJudged ? undefined : ports?.[side] })),
  )
}

const HIGHER_IS_BETTER = ['r2', 'accuracy', 'steps', 'worst', 'damping']

export const goalFor = (measure: string): 'maximize' | 'minimize' =>
  HIGHER_IS_BETTER.includes(measure) ? 'maximize' : 'minimize'
