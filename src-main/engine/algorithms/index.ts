import { asynchronous } from './asynchronous.ts'
import { beam } from './beam.ts'
import { cmaEs } from './cmaEs.ts'
import type { AlgorithmKind } from './definition.ts'
import { differentialEvolution } from './differentialEvolution.ts'
import { generational } from './generational.ts'
import { mapElites } from './mapElites/index.ts'
import { nsga2 } from './nsga2.ts'
import { oneToOne } from './oneToOne.ts'
import { plus } from './plus.ts'
import { randomSearch } from './randomSearch.ts'
import { speciated } from './speciated.ts'

export const algorithms: readonly AlgorithmKind[] = [
  generational,
  plus,
  nsga2,
  oneToOne,
  speciated,
  mapElites,
  beam,
  differentialEvolution,
  cmaEs,
  randomSearch,
  asynchronous,
]

export const usesOperators = (name: string): boolean =>
  algorithms.some((kind) => kind.name === name && kind.usesOperators)
