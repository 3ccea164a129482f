import { z } from 'zod'
import { EVALUATOR_PREVIEW } from '#shared/subjects/pictures.ts'
import { InputError } from '#shared/problems.ts'
import { definePreview } from './definition.ts'

/** A saved run looks its pictures up instead of drawing by this. */
export const evaluator = definePreview({
  name: EVALUATOR_PREVIEW,
  summary: 'The picture that a script or a command gives with each score.',
  settings: z.object({}),
  prepare(_, { project }) {
    const { kind, protocol = 'plain', command } = project.evaluator ?? {}
    if ((kind !== 'script' && kind !== 'command') || protocol === 'ugp3')
      throw new InputError('Only a script, or a plain or long-lived command, can give a picture.')
    if (kind === 'command' && protocol === 'plain' && !String(command).includes('{picture}'))
      throw new InputError('The command needs the word {picture}, which names the file for it to draw in.')
    return () => ({
      kind: 'missing',
      reason: 'The evaluator draws a design as it scores it. Press Try it, under Goals, to see one.',
    })
  },
})
