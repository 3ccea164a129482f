import { z } from 'zod'
import { ACTIVATIONS } from '#shared/functions/activations.ts'
import { portsSchema } from '../ports.ts'

export const neatSettings = z.object({
  ...portsSchema.shape,
  start: z
    .enum(['full', 'unconnected'])
    .default('full')
    .describe('Whether every input is at first connected to every output, or none is.'),
  recurrent: z
    .boolean()
    .default(false)
    .describe('Allows loops, whose connections carry the value of the step before.'),
  biasNode: z
    .boolean()
    .default(false)
    .describe(
      "An input that is always 1, as in the paper. The nodes' own biases then stay 0, unless the search mutates them.",
    ),
  activations: z
    .array(z.enum(ACTIVATIONS))
    .min(1)
    .default(['sigmoid'])
    .describe('What a hidden node may apply to its sum. A new one takes the first.'),
  outputActivation: z
    .enum(ACTIVATIONS)
    .optional()
    .describe('Left out, the one whose range suits the evaluator: sigmoid, tanh or identity.'),
  weightLimit: z.number().positive().max(1e12).default(30).describe('Weights and biases stay within ± this.'),
})
export type NeatSettings = z.output<typeof neatSettings>
