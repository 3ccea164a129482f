import type { AlgorithmKind } from './definition.ts'
import { plus } from './plus.ts'

export const algorithms: readonly AlgorithmKind[] = [plus]
