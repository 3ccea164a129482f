import { onceForEach } from '#engine/additions.ts'
import { oneOf } from '#engine/kinds.ts'
import { askTell } from './askTell.ts'
import { command } from './command/index.ts'
import type { EvaluatorKind, JudgeKind } from './definition.ts'
import { human } from './human.ts'
import { image } from './image/index.ts'
import { script } from './script/index.ts'
import { table } from './table/index.ts'
import type { TaskKind } from './task/definition.ts'
import { task, taskAmong, tasks } from './task/index.ts'

export const evaluators: readonly (EvaluatorKind | JudgeKind)[] = [
  command,
  script,
  table,
  task,
  image,
  human,
  askTell,
]

export const evaluatorSchema = oneOf('kind', evaluators)

/** With the tasks that a project's plug-ins add. */
export const evaluatorsWith = onceForEach((added: readonly TaskKind[]) => {
  const kinds = evaluators.map((kind) => (kind === task ? taskAmong([...tasks, ...added]) : kind))
  return { kinds, schema: oneOf('kind', kinds) }
})
