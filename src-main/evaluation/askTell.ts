import { z } from 'zod'
import { InputError } from '#shared/problems.ts'
import { defineEvaluator } from './definition.ts'

export const NEEDS_A_CALLER =
  'This project is scored by a program of your own, which must start the run itself: see docs/api.md.'

export const askTell = defineEvaluator({
  name: 'ask-tell',
  summary: "Your own program asks for candidates and tells their scores, through Cultivar's package.",
  settings: z.object({}),
  check() {},
  create() {
    throw new InputError(NEEDS_A_CALLER)
  },
})
