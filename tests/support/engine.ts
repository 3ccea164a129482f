import { Evolution } from '#engine/evolution.ts'
import { stopReason } from '#engine/stopping.ts'
import { scoreByFormulas } from '#evaluation/scorer.ts'
import { LoadedProject } from '#service/projects/loadedProject.ts'
import { formatPath } from '#shared/problems.ts'

export const load = (project) =>
  new LoadedProject(
    '/nowhere/test.cultivar.json',
    typeof project === 'string' ? project : JSON.stringify(project, null, 2),
  )
export const planOf = (project) => load(project).requirePlan()
export const problemsOf = (project) =>
  load(project)
    .check()
    .map(({ severity, path, message }) => `${severity} ${formatPath(path)}: ${message}`)

/** Runs a project of formulas in memory until it stops. */
export function evolve(project, seed = 1) {
  const plan = planOf(project)
  const evolution = new Evolution(plan, seed)
  const generations = []
  let reason
  while (!(reason = stopReason(evolution, plan.stop, 0))) {
    const candidates = evolution.ask()
    generations.push(evolution.tell(candidates, scoreByFormulas(evolution, candidates)))
  }
  const individuals = generations.flatMap(({ born }) => born)
  const print = (individual) => plan.representation.print(individual.genome)
  return { plan, evolution, best: evolution.best, reason, generations, individuals, print }
}
