import { bits } from './bits.ts'
import { characters } from './characters.ts'
import { choice } from './choice.ts'
import type { ParameterType } from './definition.ts'
import { integer } from './integer.ts'
import { orderedChoice } from './orderedChoice.ts'
import { permutation } from './permutation.ts'
import { real } from './real.ts'

export const parameterTypes: readonly ParameterType[] = [
  integer,
  real,
  bits,
  choice,
  orderedChoice,
  permutation,
  characters,
]
