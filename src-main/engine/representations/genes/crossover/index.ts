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
