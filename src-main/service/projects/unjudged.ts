// What can be checked of a project while its table cannot be read.
import type { Additions } from '#engine/additions.ts'
import type { Judge } from '#engine/model.ts'
import { compilePlan } from '#engine/plan.ts'
import { Problems, type Problem } from '#shared/problems.ts'
import type { ProjectFile } from '#shared/project/schema.ts'

const STAND_IN: Judge = {
  inputs: ['x'],
  outputs: ['y'],
  measures: [],
  range: [0, 1],
  withheld: new Map(),
  measure: () => ({}),
}

/** Those of the representation alone. All that depends on the inputs, outputs and measures would only seem wrong. */
export function problemsWithoutJudge(project: ProjectFile, additions?: Additions): Problem[] {
  const representation = { ...project.representation }
  delete representation.inputs
  delete representation.outputs
  const problems = new Problems()
  compilePlan({ ...project, representation }, problems, STAND_IN, additions)
  const isOfPorts = ([, field, genome, side]: Problem['path']): boolean =>
    field === 'genomes' && (genome === undefined || side === 'inputs' || side === 'outputs')
  return problems.list.filter(({ path }) => path[0] === 'representation' && !isOfPorts(path))
}
