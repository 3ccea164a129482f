import { oneOf } from '#engine/kinds.ts'
import { command } from './command/index.ts'
import type { EvaluatorKind, JudgeKind } from './definition.ts'
import { table } from './table/index.ts'

export const evaluators: readonly (EvaluatorKind | JudgeKind)[] = [command, table]

export const evaluatorSchema = oneOf('kind', evaluators)
