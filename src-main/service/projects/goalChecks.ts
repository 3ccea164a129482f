// What goes wrong when a function gets another evaluator, or another kind, with the way out of each.
import type { Judge } from '#engine/model.ts'
import type { Plan } from '#engine/plan.ts'
import { representations } from '#engine/representations/index.ts'
import { TaskJudge } from '#evaluation/task/judge.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { goalFor } from '#shared/editing/functions.ts'
import { formatCount } from '#shared/numbers.ts'
import type { Fix, Problem, Problems } from '#shared/problems.ts'
import type { ProjectFile } from '#shared/project/schema.ts'

/** An objective that names what nothing now measures can give way to one that works. */
export function withGoalFix(problem: Problem, project: ProjectFile, judge: Judge | undefined): Problem {
  const [top, index] = problem.path
  const computes = representations.find(({ name }) => name === project.representation.kind)?.computes
  const isStale = /Unknown name|no evaluator to measure it/.test(problem.message)
  if (top !== 'objectives' || typeof index !== 'number' || !computes || !isStale) return problem
  const [name, path] = [judge?.measures[0] ?? 'size', [top, index]]
  const goal = goalFor(name)
  const fix: Fix = project.objectives.some((other, place) => other.name === name && place !== index)
    ? { label: 'Remove the objective', edits: [{ path }] }
    : {
        label: `${goal === 'maximize' ? 'Maximize' : 'Minimize'} ${name} instead`,
        edits: [{ path, value: { name, goal } }],
      }
  // A target for the old objective might end the run at once.
  const { target } = project.stop
  if (target !== undefined && index < [target].flat().length) fix.edits.push({ path: ['stop', 'target'] })
  return { ...problem, fixes: [...(problem.fixes ?? []), fix] }
}

export function checkTask({ project, judge }: Plan, problems: Problems): void {
  if (!(judge instanceof TaskJudge)) return
  const [{ steps }, { representation, evaluator, objectives, stop }] = [judge.task, project]
  if (
    fieldsOf(evaluator?.task).velocities === false &&
    representation.kind === 'neat' &&
    !representation.recurrent
  )
    problems.warn(
      ['evaluator', 'task', 'velocities'],
      'Without speeds a network needs a memory, and this one may have no loops.',
      [{ label: 'Allow loops', edits: [{ path: ['representation', 'recurrent'], value: true }] }],
    )
  const [first] = objectives
  const countsSteps = first?.goal === 'maximize' && ['steps', 'worst'].includes(first.formula ?? first.name)
  if (countsSteps && typeof stop.target === 'number' && stop.target > steps)
    problems.warn(
      ['stop', 'target'],
      `An episode ends after ${formatCount(steps)} steps, so this is out of reach.`,
      [{ label: `Stop at ${formatCount(steps)}`, edits: [{ path: ['stop', 'target'], value: steps }] }],
    )
}
