import { adaptive } from './adaptive.ts'
import { bitFlip } from './bitFlip.ts'
import type { Mutation } from './definition.ts'
import { gaussian } from './gaussian.ts'
import { insertion } from './insertion.ts'
import { inversion } from './inversion.ts'
import { none } from './none.ts'
import { polynomial } from './polynomial.ts'
import { randomMutation } from './random.ts'
import { scramble } from './scramble.ts'
import { swap } from './swap.ts'

const plain = [none, randomMutation, gaussian, polynomial, bitFlip, swap, inversion, scramble, insertion]

export function mutationsWith(added: readonly Mutation[]): readonly Mutation[] {
  return [...plain, adaptive([...plain, ...added]), ...added]
}

export const mutations = mutationsWith([])
