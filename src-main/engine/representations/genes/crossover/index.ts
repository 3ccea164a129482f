import { share } from '#shared/project/schema.ts'
import { oneOf } from '../../../kinds.ts'
import { blend } from './blend.ts'
import type { Crossover } from './definition.ts'
import { inverOver } from './inverOver.ts'
import { none } from './none.ts'
import { nPoint } from './nPoint.ts'
import { order } from './order.ts'
import { pmx } from './pmx.ts'
import { sbx } from './sbx.ts'
import { segmented } from './segmented.ts'
import { uniform } from './uniform.ts'
import { weightedUniform } from './weightedUniform.ts'

export const crossovers: readonly Crossover[] = [
  none,
  nPoint,
  uniform,
  weightedUniform,
  segmented,
  blend,
  sbx,
  order,
  pmx,
  inverOver,
]

export const crossoverSchema = oneOf('kind', crossovers, {
  probability: share.default(0.9).describe('The chance that a mating is crossed, rather than copied.'),
})
