import { oneOf } from '#engine/kinds.ts'
import { command } from './command/index.ts'
import type { EvaluatorKind } from './definition.ts'

export const evaluators: readonly EvaluatorKind[] = [command]

export const evaluatorSchema = oneOf('kind', evaluators)
