import { z } from 'zod'
import { oneOf } from '../kinds.ts'
import { defineLocalSearch, type LocalSearchKind } from './definition.ts'
import { levenbergMarquardt } from './levenbergMarquardt.ts'
import { nelderMead } from './nelderMead.ts'

const none = defineLocalSearch({
  name: 'none',
  summary: 'Parameters keep their starting values.',
  settings: z.object({}),
  create: () => ({}),
})

export const localSearches: readonly LocalSearchKind[] = [none, levenbergMarquardt, nelderMead]

export const localSearchSchema = oneOf('kind', localSearches)
