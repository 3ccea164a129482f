import { z } from 'zod'
import { HUMAN, noScores } from '#shared/subjects/byEye.ts'
import { InputError } from '#shared/problems.ts'
import { defineEvaluator } from './definition.ts'

/** It measures nothing: the choices go straight to the search, in `engine/byEye`. */
export const human = defineEvaluator({
  name: HUMAN,
  summary: 'You are the judge: the run shows a gallery, waits, and breeds from the designs that you choose.',
  settings: z.object({}),
  check() {},
  create() {
    throw new InputError(noScores('This project', 'there is no evaluator to call'))
  },
})
